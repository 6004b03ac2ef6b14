/* Lets memory run out at each place that allocates, in a forked copy of the job. The linker sends
 * the arena's calls here; see tests/CMakeLists.txt. */
#include "unit.h"

#include "author/import/import.h"
#include "glyph/solve/renderer.h"
#include "media/files/embedded.h"
#include "page/design/read_design.h"
#include "page/publish/batch.h"

#include <glib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef WAVICON_SANITIZED
#include <sanitizer/lsan_interface.h>
#endif

static GHashTable *places; /* where memory has run out already */
static bool is_copy;
static int faulty_places;
static long long mapped_bytes;

static void print_stack(void)
{
#ifdef WAVICON_SANITIZED
    __sanitizer_print_stack_trace();
#else
    print_message("a faulty place; the sanitized build says which\n");
#endif
}

#ifdef WAVICON_SANITIZED
/* OpenMP's run time forgets what it holds when the process forks. */
const char *__lsan_default_suppressions(void) // NOLINT(bugprone-reserved-identifier)
{
    return "leak:libomp.so";
}
#endif

static bool has_leaked(void)
{
#ifdef WAVICON_SANITIZED
    return __lsan_do_recoverable_leak_check();
#else
    return false;
#endif
}

/* One place is one call at one depth of the stack, so that a shared helper counts for each user. */
static void run_out_if_new(const char *call, const char *frame)
{
    void *place =
        (void *)((uintptr_t)call ^ (uintptr_t)frame << 24); // NOLINT(performance-no-int-to-ptr)
    if (!places || is_copy || !g_hash_table_add(places, place))
        return;
    pid_t copy = fork();
    if ((is_copy = copy == 0))
        wv_out_of_memory();
    int status = -1;
    waitpid(copy, &status, 0);
    faulty_places += status != 0;
    if (status != 0)
        print_stack();
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
__typeof__(wv_arena_alloc) __real_wv_arena_alloc, __wrap_wv_arena_alloc;
__typeof__(wv_arena_copy) __real_wv_arena_copy, __wrap_wv_arena_copy;
__typeof__(wv_list_grow) __real_wv_list_grow, __wrap_wv_list_grow;
__typeof__(mmap) __real_mmap, __wrap_mmap;
__typeof__(munmap) __real_munmap, __wrap_munmap;

void *__wrap_wv_arena_alloc(wv_arena *arena, size_t count, size_t size)
{
    run_out_if_new(__builtin_return_address(0), __builtin_frame_address(0));
    return __real_wv_arena_alloc(arena, count, size);
}

void *__wrap_wv_arena_copy(wv_arena *arena, const void *items, size_t count, size_t size)
{
    run_out_if_new(__builtin_return_address(0), __builtin_frame_address(0));
    return __real_wv_arena_copy(arena, items, count, size);
}

void *__wrap_wv_list_grow(wv_arena *arena, void *items, int *capacity, size_t size)
{
    run_out_if_new(__builtin_return_address(0), __builtin_frame_address(0));
    return __real_wv_list_grow(arena, items, capacity, size);
}

void *__wrap_mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    mapped_bytes += (long long)size;
    return __real_mmap(address, size, protection, flags, file, offset);
}

int __wrap_munmap(void *address, size_t size)
{
    mapped_bytes -= (long long)size;
    return __real_munmap(address, size);
}
// NOLINTEND(bugprone-reserved-identifier)

/* Each failure must be reported, and must free every arena. With `frees_all`, the sanitized build
 * also looks at the heap, where Pango and GDAL keep too much for that. */
static void try_every_place(bool (*job)(void *context, wv_error *error), const void *context,
                            bool frees_all)
{
    wv_error error;
    long long before = mapped_bytes;
    places = g_hash_table_new(NULL, NULL);
    faulty_places = 0;
    bool ok = wv_stage_run(job, (void *)context, &error);
    if (is_copy)
        _exit(ok || error.status != WV_ERROR_MEMORY || mapped_bytes != before ||
              (frees_all && has_leaked()));
    assert_true(g_hash_table_size(places) > 0);
    g_hash_table_destroy(g_steal_pointer(&places));
    if (!ok)
        fail_msg("%s", error.message);
    assert_int_equal(faulty_places, 0);
}

static bool draw_glyph(void *name, wv_error *error)
{
    wv_icon *icon = NULL;
    wv_renderer *renderer = NULL;
    wv_image image = {0};
    wv_glyph_options options = {sizeof options, .pixels = 48, .amplitude = 1.0,
                                .color_amplitude = 0.5, .margin = 3.0};
    bool ok = wv_icon_open(name, &icon, error) == WV_OK &&
              wv_renderer_create(WV_BACKEND_CPU, 1, &renderer, error) == WV_OK &&
              wv_glyph_render(renderer, icon, &options, &image, error) == WV_OK;
    wv_image_free(&image);
    wv_renderer_destroy(renderer);
    wv_icon_destroy(icon);
    return ok;
}

static void the_library_reports_it(void **state)
{
    (void)state;
    try_every_place(draw_glyph, "pepper", true);
}

typedef struct page {
    const char *design;
    wv_page_format format;
} page;

static bool write_page(void *context, wv_error *error)
{
    const page *p = context;
    wv_renderer *renderer = NULL;
    if (!wv_renderer_start(WV_BACKEND_CPU, 1, &renderer, error))
        return false;
    WV_DEFER(wv_renderer_free, renderer);
    json_t *json = wv_design_read(p->design, error);
    WV_DEFER(json_decref, json);
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    const char **files = NULL;
    wv_document_options options = {renderer, .as_vectors = p->format != WV_PAGE_PNG,
                                   .with_tooltips = true, .most_pixels = 200};
    return json && wv_design_open(json, NULL, &wv_screen, &design, error) &&
           wv_document_open(&design, options, &document, error) &&
           wv_batch_write(&document,
                          &(wv_batch){.pattern = "/dev/null", .format = p->format, .threads = 1},
                          &files, error);
}

static void a_page_reports_it(void **state)
{
    (void)state;
    try_every_place(write_page,
                    &(page){SOURCE_DIR "/tests/unit/page/everything.wavicon.json", WV_PAGE_HTML},
                    false);
    try_every_place(write_page,
                    &(page){SOURCE_DIR "/assets/examples/filters.wavicon.json", WV_PAGE_PDF},
                    false);
    try_every_place(write_page, &(page){SOURCE_DIR "/assets/demo/covid.wavicon.json", WV_PAGE_PNG},
                    false);
}

static bool import_drawing(void *path, wv_error *error)
{
    const wv_embedded_file *file = wv_embedded_find(path);
    json_t *design = wv_import_drawing((wv_bytes){file->bytes, file->size}, NULL, error);
    json_decref(design);
    return design != NULL;
}

static void an_import_reports_it(void **state)
{
    (void)state;
    try_every_place(import_drawing, "icons/virus.svg", false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_library_reports_it),
                                       cmocka_unit_test(a_page_reports_it),
                                       cmocka_unit_test(an_import_reports_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
