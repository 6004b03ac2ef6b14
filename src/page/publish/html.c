/* One file with everything in it. Users' text goes only into elements and attributes, escaped,
 * and never into the script. */
#include "page/publish/html.h"

#include "media/canvas/svg.h"
#include "media/files/embedded.h"
#include "page/design/read_design.h"
#include "page/panels/subjects.h"

#define MOST_SCALE 1.5    /* of the page's own size, in a large window */
#define LEAST_SCALE 0.946 /* leaves 10 pixels of the smallest text's 10.6 */

static void write_cell(FILE *stream, const char *tag, const char *attributes, const char *text)
{
    fprintf(stream, "<%s%s>", tag, attributes);
    wv_write_escaped(stream, text ? text : "");
    fprintf(stream, "</%s>", tag);
}

static const char *embedded(const char *path)
{
    return (const char *)wv_embedded_find(path)->bytes;
}

static bool has_map(const wv_document *document)
{
    for (int p = 0; p < document->panels.count; p++)
        if (document->panels.items[p].location)
            return true;
    return false;
}

static void write_zoom_buttons(const wv_document *document, FILE *stream)
{
    static const char *const buttons[][2] = {
        {"Zoom in", "+"}, {"Zoom out", "−"}, {"Whole map", "↺"}};
    fputs("<div id=\"zoom-buttons\" class=\"zoom\" hidden>", stream);
    for (int i = 0; i < WV_COUNT_OF(buttons); i++)
        fprintf(stream, "<button aria-label=\"%s\">%s</button>",
                wv_dataset_say(&document->dataset, buttons[i][0]), buttons[i][1]);
    fputs("</div>\n", stream);
}

static bool can_be_read_again(const char *path)
{
    return !path || (strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_REGULAR));
}

/* A map that states neither its medium nor its width is also laid out for a phone, on which the
 * screen's page would be a quarter of its size. The page does without that if it fails. */
static void write_phone_page(wv_writer *writer, FILE *stream)
{
    const wv_design *own = writer->document->design;
    if (own->medium != &wv_screen || own->width > 0.0 || own->each ||
        !can_be_read_again(own->data.file) || !can_be_read_again(own->data.lookup.file))
        return;
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    wv_writer phone = {&document, WV_PAGE_HTML};
    WV_DEFER(wv_writer_free, &phone);
    wv_document_options options = writer->document->options;
    options.warnings = NULL;
    options.icons = writer->document->stamps.icons;
    if (!wv_design_open(own->texts, own->source, &wv_phone, &design, NULL) ||
        design.medium != &wv_phone || !wv_document_open(&design, options, &document, NULL) ||
        !wv_compose_page(&phone, 0, NULL))
        return;
    fputs("<template id=\"phone\">", stream);
    wv_svg svg = wv_svg_start(stream, document.size, design.font,
                              wv_page_title(&phone.scratch, &document, 0),
                              wv_page_description(&phone.scratch, &document, 0));
    WV_DEFER(wv_svg_release, &svg);
    wv_svg_add(&svg, &document.backdrop);
    fputs("<g id=\"layer\">\n", stream);
    wv_svg_add(&svg, &phone.drawing);
    fputs("</g></svg></template>\n", stream);
}

/* A page for one view is scaled to the window's height. A longer one is scrolled, and one whose
 * text was sized for paper is enlarged. */
static double least_scale(const wv_document *document)
{
    const wv_medium *medium = document->design->medium;
    if (medium == &wv_survey || medium == &wv_print)
        return MOST_SCALE;
    return document->size.y <= medium->view.y ? LEAST_SCALE : 1.0;
}

static void write_head(wv_writer *writer, int page, FILE *stream)
{
    const wv_document *document = writer->document;
    const wv_theme *theme = &document->theme;
    fprintf(stream,
            "<!doctype html>\n<html lang=\"%s\" "
            "style=\"color-scheme:%s;--paper:%s;--ink:%s;--muted:%s;--rule:%s;--accent:%s;"
            "--least-width:%.1fmm;--most-width:%.1fmm;--aspect:%.4f\">\n<head>\n<meta "
            "charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src "
            "data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n",
            wv_language_codes[document->design->data.language], theme->is_dark ? "dark" : "light",
            wv_color_format(theme->paper).text, wv_color_format(theme->ink).text,
            wv_color_format(theme->muted).text, wv_color_format(theme->rule).text,
            wv_color_format(theme->accent).text, least_scale(document) * document->size.x,
            MOST_SCALE * document->size.x, document->size.x / document->size.y);
    write_cell(stream, "title", "", wv_page_title(&writer->scratch, document, page));
    fprintf(stream, "<style>\n%s</style>\n", embedded("assets/html/page.css"));
    fputs("</head>\n<body>\n<main>\n", stream);
}

static void write_slider(const wv_document *document, int count, FILE *stream)
{
    fputs("<nav>", stream);
    write_cell(stream, "label", " for=\"page\"",
               wv_dataset_title(&document->dataset, document->design->each));
    fprintf(stream,
            "<input id=\"page\" type=\"range\" min=\"0\" max=\"%d\" value=\"%d\" "
            "autocomplete=\"off\"><output for=\"page\"></output></nav>\n",
            count - 1, count - 1);
}

static void write_table(wv_writer *writer, const wv_panel *panel, int page, FILE *stream)
{
    wv_document *document = writer->document;
    wv_fact_list facts = panel->facts;
    fputs("<table>", stream);
    if (panel->design->title)
        write_cell(stream, "caption", "",
                   wv_dataset_fill_in(&writer->scratch, &document->dataset, panel->design->title,
                                      page, NULL));
    fputs("<tr>", stream);
    write_cell(stream, "th", " scope=\"col\"",
               panel->design->label ? wv_dataset_title(&document->dataset, panel->design->label)
                                    : wv_dataset_say(&document->dataset, "Name"));
    for (int f = 0; f < facts.count; f++)
        write_cell(stream, "th", " scope=\"col\"", facts.items[f].title);
    for (const wv_subject *subject = panel->subjects[page].items;
         subject && subject < panel->subjects[page].items + panel->subjects[page].count;
         subject++) {
        for (int i = 0; i < subject->rows.count; i++) {
            fputs("\n<tr>", stream);
            write_cell(stream, "th", " scope=\"row\"", subject->label);
            for (int f = 0; f < facts.count; f++)
                write_cell(stream, "td", "",
                           wv_fact_text(&writer->scratch, document, facts.items[f],
                                        subject->rows.items[i]));
        }
    }
    fputs("</table>\n", stream);
}

static void write_tables(wv_writer *writer, int page, FILE *stream)
{
    for (int p = 0; p < writer->document->panels.count; p++)
        if (writer->document->panels.items[p].subjects)
            write_table(writer, &writer->document->panels.items[p], page, stream);
}

/* The last page stands in the document, so that it shows without the script. The others wait in
 * templates, which a browser does not lay out. */
static bool write_template(wv_writer *writer, wv_svg *svg, int page, wv_error *error)
{
    if (!wv_compose_page(writer, page, error))
        return false;
    fputs("<template data-value=\"", svg->stream);
    wv_write_escaped(svg->stream, writer->document->dataset.pages.names.items[page]);
    fputs("\"><svg>", svg->stream);
    wv_svg_add(svg, &writer->drawing);
    fputs("</svg><div>", svg->stream);
    write_tables(writer, page, svg->stream);
    fputs("</div></template>\n", svg->stream);
    wv_arena_reset(&writer->scratch);
    return true;
}

bool wv_write_html(wv_writer *writer, int first, int count, FILE *stream, wv_error *error)
{
    wv_document *document = writer->document;
    int last = first + count - 1;
    write_head(writer, last, stream);
    if (count > 1)
        write_slider(document, count, stream);
    wv_svg svg = wv_svg_start(stream, document->size, document->design->font,
                              wv_page_title(&writer->scratch, document, last),
                              wv_page_description(&writer->scratch, document, last));
    WV_DEFER(wv_svg_release, &svg);
    wv_svg_add(&svg, &document->backdrop);
    bool ok = true;
    for (int page = first; page <= last && (ok = wv_compose_page(writer, page, error)); page++)
        wv_svg_define_stamps(&svg, &writer->drawing);
    fputs("<g id=\"layer\">\n", stream);
    if (ok)
        wv_svg_add(&svg, &writer->drawing);
    fprintf(stream, "</g></svg>\n<details><summary>%s</summary><div id=\"tables\">\n",
            wv_dataset_say(&document->dataset, "Data table"));
    if (ok)
        write_tables(writer, last, stream);
    fputs("</div></details>\n</main>\n<div id=\"tooltip\" role=\"tooltip\" hidden></div>\n",
          stream);
    for (int page = first; ok && count > 1 && page <= last; page++)
        ok = write_template(writer, &svg, page, error);
    if (ok && has_map(document)) {
        write_zoom_buttons(document, stream);
        write_phone_page(writer, stream);
    }
    fprintf(stream, "<script>\n%s%s</script>\n", embedded("assets/html/page.js"),
            has_map(document) ? embedded("assets/html/zoom.js") : "");
    fputs("</body>\n</html>\n", stream);
    return ok;
}
