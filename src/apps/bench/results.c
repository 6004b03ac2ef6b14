#include "apps/bench/results.h"

#include "core/base/version.h"

#include <string.h>

static json_t *microseconds(double seconds)
{
    return json_real(round(seconds * 1e6) / 1e6);
}
static json_t *thousandths(double value)
{
    return json_real(round(value * 1e3) / 1e3);
}
static json_t *spread(wv_timing timing)
{
    return json_pack("[oo]", microseconds(timing.least), microseconds(timing.most));
}

static json_t *result_json(const wv_bench_result *r)
{
    const wv_measurement *m = &r->measured;
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        {"file", wv_json_text(r->file)},
        {"backend", json_string(r->backend)},
        {"renderer", wv_json_text(r->renderer)},
        {"threads", json_integer(r->threads)},
        {"width", json_integer(r->width)},
        {"height", json_integer(r->height)},
        {"cut_seconds", microseconds(m->solve_stats.cut_seconds)},
        {"solve_seconds", microseconds(m->solve.median)},
        {"solve_spread", spread(m->solve)},
        {"device_seconds", microseconds(m->solve_stats.device_seconds)},
        {"iterations", json_integer(m->solve_stats.iterations)},
        {"max_error", thousandths(m->max_error)},
        {"megapixels_per_second", thousandths(1e-6 * r->width * r->height / m->solve.median)},
        {"glyphs_per_second", thousandths(r->glyphs_per_second)},
        {"peak_bytes", wv_json_number(m->peak_bytes)},
        {"draw_seconds", microseconds(m->draw.median)},
        {"draw_spread", spread(m->draw)},
        {"host_seconds", microseconds(m->host.median)},
        {"dispatches", json_integer(m->traffic.dispatches)},
        {"readbacks", json_integer(m->traffic.readbacks)},
        {"bytes_up", json_integer(m->traffic.bytes_up)},
        {"bytes_down", json_integer(m->traffic.bytes_down)},
        {"cpu_difference", thousandths(m->cpu_difference)}};
    json_t *object = json_object();
    for (int i = 0; i < WV_COUNT_OF(fields); i++)
        json_object_set_new(object, fields[i].key, fields[i].value);
    return object;
}

json_t *wv_bench_json(const wv_bench_results *results)
{
    json_t *devices = json_array(), *list = json_array();
    for (int i = 0; i < results->devices.count; i++) {
        const wv_gl_device *device = &results->devices.items[i];
        json_array_append_new(devices, json_pack("{si so so sb sb}", "device", i, "name",
                                                 wv_json_text(device->name), "version",
                                                 wv_json_text(device->version), "works",
                                                 device->works, "software", device->is_software));
    }
    for (int i = 0; i < results->list.count; i++)
        json_array_append_new(list, result_json(&results->list.items[i]));
    return json_pack("{ss so so}", "version", wv_version_text, "devices", devices, "results", list);
}

void wv_bench_print_devices(const wv_gl_devices *devices, FILE *out)
{
    for (int i = 0; i < devices->count; i++) {
        const wv_gl_device *device = &devices->items[i];
        if (device->works)
            fprintf(out, "- Device %d: %s, OpenGL %s%s\n", i, device->name, device->version,
                    device->is_software ? "; a software renderer, not a GPU" : "");
        else
            fprintf(out, "- Device %d: it has no OpenGL 4.3 driver\n", i);
    }
}

/* A file's name stays text in a cell. */
static void print_name(const char *path, FILE *out)
{
    for (const char *at = strrchr(path, '/') ? strrchr(path, '/') + 1 : path; *at; at++) {
        if (strchr("\\|<*`[", *at))
            fputc('\\', out);
        fputc((unsigned char)*at < ' ' || *at == 0x7f ? ' ' : *at, out);
    }
}

static void print_row(const wv_bench_result *r, FILE *out)
{
    const wv_measurement *m = &r->measured;
    double pixels = (double)r->width * r->height;
    fputs("| ", out);
    print_name(r->file, out);
    fprintf(out, " | %d x %d | %s | %.2f (%.2f to %.2f) | %d | %.2f | %.2f (%.2f to %.2f) |",
            r->width, r->height, r->backend, 1e3 * m->solve.median, 1e3 * m->solve.least,
            1e3 * m->solve.most, m->solve_stats.iterations, m->max_error, 1e3 * m->draw.median,
            1e3 * m->draw.least, 1e3 * m->draw.most);
    if (m->traffic.dispatches)
        fprintf(out, " %.2f | %d | %d | %.2f, %.2f | %.0f |\n", 1e3 * m->host.median,
                m->traffic.dispatches, m->traffic.readbacks, (double)m->traffic.bytes_up / pixels,
                (double)m->traffic.bytes_down / pixels, m->cpu_difference);
    else
        fputs(" | | | | |\n", out);
}

void wv_bench_print_table(const wv_bench_results *results, FILE *out)
{
    const wv_bench_result *all = results->list.items;
    for (int i = 0; i < results->list.count; i++)
        if (i == 0 || strcmp(all[i].backend, all[i - 1].backend) != 0)
            fprintf(out, "- %s: %s; %.0f glyphs of %d px a second, with every variable on\n",
                    all[i].backend, all[i].renderer, all[i].glyphs_per_second,
                    WV_BENCH_GLYPH_PIXELS);
    fputs("\nTimes are medians of warm runs, with the fastest and the slowest. Both back ends "
          "solve in\n"
          "32-bit floats. A picture includes cutting, anti-aliasing and blur, and the columns "
          "after it\n"
          "are its. Errors and differences are the largest, in 8-bit levels.\n\n"
          "| Scene | Pixels | Back end | Solve, ms | Iterations | Error | Picture, ms | Host, ms | "
          "Dispatches | Read-backs | Bytes a pixel up, down | Against the CPU |\n"
          "| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n",
          out);
    for (int i = 0; i < results->list.count; i++)
        print_row(&all[i], out);
}
