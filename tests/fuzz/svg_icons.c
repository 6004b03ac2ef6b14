#include "fuzz.h"

#include "media/formats/svg_plain.h"
#include "media/formats/svg_read.h"

/* Up to where librsvg takes over: the tree, the style sheets, variables and colours. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_arena arena = {0};
    wv_error error;
    const wv_svg_node *root = NULL;
    if (wv_svg_parse(&arena, (wv_bytes){data, size}, &root, &error)) {
        wv_plain_svg plain;
        wv_plain_svg_write(root, wv_svg_find(root, "part"), (wv_svg_links){NULL, wv_picture_decode},
                           NULL, &plain, &error);
        wv_plain_svg_free(&plain);
    }
    wv_arena_free(&arena);
    return 0;
}
