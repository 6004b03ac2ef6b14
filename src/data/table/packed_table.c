#include "data/table/packed_table.h"

#include "core/base/remedy.h"
#include "media/files/gzip.h"
#include "media/files/zip.h"

#include <math.h>

static bool is_table(const char *name)
{
    static const char *const endings[] = {".csv",     ".tsv",   ".txt",  ".json",
                                          ".geojson", ".jsonl", ".xlsx", ".ods"};
    bool found = false;
    for (int i = 0; i < WV_COUNT_OF(endings); i++)
        found |= wv_path_has_extension(name, endings[i]);
    return found && *name != '.' && !strstr(name, "/.") && !strstr(name, "__MACOSX/");
}

static bool describes_others(const char *name)
{
    return strcasestr(name, "metadata") || strcasestr(name, "readme") ||
           strcasestr(name, "notes") || strcasestr(name, "licen");
}

static bool unzip(wv_arena *arena, wv_table *table, const wv_zip *zip, wv_bytes *bytes,
                  wv_warnings *warnings, wv_error *error)
{
    wv_zip_entries entries = wv_zip_list(arena, zip);
    wv_string_list names = {0};
    int best = -1, rivals = 0;
    double most = -INFINITY;
    for (const wv_zip_entry *entry = entries.items; entry != WV_END(entries); entry++) {
        if (!is_table(entry->name))
            continue;
        double merit = describes_others(entry->name) ? -1.0 / (1.0 + entry->size) : entry->size;
        rivals += merit >= 0.0;
        best = merit > most ? names.count : best;
        most = fmax(most, merit);
        WV_PUSH(arena, &names, entry->name);
    }
    if (best < 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "this archive holds no table and is no workbook; give a CSV file, say");
    const char *named = table->options.sheet;
    bool is_named =
        named && wv_choose("", named, strlen(named), names.items, names.count, &best, NULL);
    if (named && !is_named && rivals > 1)
        return wv_choose("table", named, strlen(named), names.items, names.count, &best, error);
    char list[400];
    if (is_named)
        table->options.sheet = NULL;
    else if (rivals > 1)
        wv_warn(warnings, "%s: read its largest table, %s; %s", table->name, names.items[best],
                WV_REMEDY_WITH(WV_CHOOSE_SHEET,
                               wv_text_join(list, sizeof list, names.items, names.count)));
    return wv_zip_read(arena, zip, names.items[best], WV_MAX_TABLE_BYTES, bytes, error);
}

bool wv_unpack_table(wv_arena *arena, wv_table *table, wv_bytes *bytes, wv_warnings *warnings,
                     wv_error *error)
{
    if (wv_is_gzip(*bytes))
        return wv_gunzip(arena, *bytes, WV_MAX_TABLE_BYTES, bytes, error);
    if (!wv_is_zip(*bytes))
        return true;
    wv_zip zip = {0};
    WV_DEFER(wv_zip_close, &zip);
    return wv_zip_open(*bytes, &zip, error) &&
           (wv_zip_has(&zip, "_rels/.rels") || wv_zip_has(&zip, "content.xml") ||
            unzip(arena, table, &zip, bytes, warnings, error));
}
