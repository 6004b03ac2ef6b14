/* The input is the parts of a workbook, with a form feed between them: a fuzzer would never get
 * past an archive's checksums. One part alone is an ODS file's content. */
#include "fuzz.h"

#include "data/table/table_read.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

#define RELATION(id, type, target)                                                                 \
    "<Relationship Id='" id "' Type='/" type "' Target='" target "'/>"

static void add_part(zipFile zip, const char *name, const void *bytes, size_t size)
{
    zipOpenNewFileInZip(zip, name, NULL, NULL, 0, NULL, 0, NULL, 0, 0);
    zipWriteInFileInZip(zip, bytes, (unsigned)size);
    zipCloseFileInZip(zip);
}

static void add_xlsx_parts(zipFile zip, const uint8_t *data, size_t size)
{
    static const char *const names[] = {"b.xml", "styles.xml", "texts.xml", "1.xml", "2.xml"};
    static const char own[] = RELATION("0", "officeDocument", "b.xml"),
                      books[] = "<r>" RELATION("1", "worksheet", "1.xml")
                          RELATION("2", "worksheet", "/2.xml") RELATION("3", "styles", "styles.xml")
                              RELATION("4", "sharedStrings", "texts.xml") "</r>";
    add_part(zip, "_rels/.rels", own, sizeof own - 1);
    add_part(zip, "_rels/b.xml.rels", books, sizeof books - 1);
    for (size_t i = 0, at = 0; i < WV_COUNT_OF(names) && at < size; i++) {
        const uint8_t *end = memchr(data + at, '\f', size - at);
        size_t length = end ? (size_t)(end - data) - at : size - at;
        add_part(zip, names[i], data + at, length);
        at += length + 1;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[32];
    int file = memfd_create("workbook", 0);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    zipFile zip = zipOpen(path, APPEND_STATUS_CREATE);
    if (!zip)
        abort();
    if (size > 0 && memchr(data, '\f', size))
        add_xlsx_parts(zip, data, size);
    else
        add_part(zip, "content.xml", data, size);
    zipClose(zip, NULL);
    wv_table table = {0};
    wv_warnings warnings = {0};
    wv_error error;
    wv_table_options options = {.wanted = {(const char *[]){"v"}, (int)(size % 2)}};
    wv_table_read(path, options, &warnings, &table, &error);
    wv_arena_free(&warnings.arena);
    wv_table_free(&table);
    close(file);
    return 0;
}
