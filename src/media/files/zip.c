#include "media/files/zip.h"

#include <unzip.h>

#define ANY_CASE 2          /* minizip's number for it */
#define LONGEST_NAME 255    /* bytes; minizip finds no longer one */
#define BEST_DEFLATION 1032 /* bytes from one: an archive that claims more is damaged */

bool wv_is_zip(wv_bytes bytes)
{
    return bytes.size > 4 && memcmp(bytes.data, "PK\3\4", 4) == 0;
}

static void *open_memory(void *context, const void *source, int mode)
{
    (void)context, (void)mode;
    const wv_bytes *bytes = source;
    return fmemopen((void *)bytes->data, bytes->size, "rb");
}

bool wv_zip_open(wv_bytes bytes, wv_zip *out, wv_error *error)
{
    zlib_filefunc64_def functions;
    fill_fopen64_filefunc(&functions);
    functions.zopen64_file = open_memory;
    return (out->archive = unzOpen2_64(&bytes, &functions)) ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "the file is cut short or damaged; download or save it again");
}

void wv_zip_close(wv_zip *zip)
{
    if (zip->archive)
        unzClose(zip->archive);
    zip->archive = NULL;
}

bool wv_zip_has(const wv_zip *zip, const char *name)
{
    return unzLocateFile(zip->archive, name, ANY_CASE) == UNZ_OK;
}

static bool fail_for_part(const char *name, wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_CONTENT,
                   "its part %.100s is missing, damaged or locked; download or save the file "
                   "again, without a password",
                   name);
}

bool wv_zip_read(wv_arena *arena, const wv_zip *zip, const char *name, size_t limit, wv_bytes *out,
                 wv_error *error)
{
    unz_file_info64 entry;
    if (!wv_zip_has(zip, name) ||
        unzGetCurrentFileInfo64(zip->archive, &entry, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK ||
        entry.uncompressed_size / BEST_DEFLATION > entry.compressed_size)
        return fail_for_part(name, error);
    if (entry.uncompressed_size > limit)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "its part %.100s unpacks to more than %zu MB; split the file", name,
                       limit >> 20);
    unsigned size = (unsigned)entry.uncompressed_size;
    unsigned char *data = WV_NEW(arena, unsigned char, (size_t)size + 1);
    *out = (wv_bytes){data, size};
    /* Closing compares the checksum. */
    return (unzOpenCurrentFile(zip->archive) == UNZ_OK &&
            unzReadCurrentFile(zip->archive, data, size) == (int)size &&
            unzCloseCurrentFile(zip->archive) == UNZ_OK) ||
           fail_for_part(name, error);
}

wv_zip_entries wv_zip_list(wv_arena *arena, const wv_zip *zip)
{
    wv_zip_entries entries = {0};
    for (int status = unzGoToFirstFile(zip->archive); status == UNZ_OK;
         status = unzGoToNextFile(zip->archive)) {
        unz_file_info64 entry;
        char name[LONGEST_NAME + 1] = "";
        if (unzGetCurrentFileInfo64(zip->archive, &entry, name, LONGEST_NAME, NULL, 0, NULL, 0) ==
            UNZ_OK)
            WV_PUSH(
                arena, &entries,
                (wv_zip_entry){wv_text_format(arena, "%s", name), (double)entry.uncompressed_size});
    }
    return entries;
}
