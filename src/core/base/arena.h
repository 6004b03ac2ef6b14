/* Memory that dies together, and growable lists inside it. */
#pragma once

#include "core/base/stage.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct wv_arena_block wv_arena_block;

/* Starts as {0}. Not for several threads at once. */
typedef struct wv_arena {
    wv_arena_block *used, *spare;
} wv_arena;

/* Zeroed memory, never NULL: see stage.h. Allocations of 256 bytes and more start on a cache line.
 */
void *wv_arena_alloc(wv_arena *arena, size_t count, size_t size)
    __attribute__((malloc, returns_nonnull));
void *wv_arena_copy(wv_arena *arena, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* How far an arena is filled. */
typedef struct wv_arena_mark {
    wv_arena_block *block;
    size_t used;
} wv_arena_mark;

wv_arena_mark wv_arena_here(const wv_arena *arena);

/* Ends the allocations since `mark`, so that the next ones take their pages. */
void wv_arena_rewind(wv_arena *arena, wv_arena_mark mark);

/* Gives back the latest allocation from `end` on, which must not have been written. */
void wv_arena_shrink(wv_arena *arena, const void *end);

/* Ends every allocation but keeps the pages, since touching fresh ones is slow. */
void wv_arena_reset(wv_arena *arena);
void wv_arena_free(wv_arena *arena);
WV_RELEASES(wv_arena_free, wv_arena)

#define WV_NEW(arena, type, count) ((type *)wv_arena_alloc(arena, (size_t)(count), sizeof(type)))
#define WV_COPY(arena, type, items, count)                                                         \
    ((type *)wv_arena_copy(arena, items, (size_t)(count), sizeof(type)))
#define WV_COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

#define WV_LIST(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        int count, capacity;                                                                       \
    }

/* Just past the last item. An empty list may have no array, and C forbids adding to NULL. */
#define WV_END(list) ((list).count ? (list).items + (list).count : (list).items)

/* Returns `items` with room for more. */
void *wv_list_grow(wv_arena *arena, void *items, int *capacity, size_t size);

/* Both evaluate `list` more than once. */
#define WV_RESERVE_ONE(arena, list)                                                                \
    ((list)->count < (list)->capacity                                                              \
         ? (void)0                                                                                 \
         : (void)((list)->items = wv_list_grow(arena, (list)->items, &(list)->capacity,            \
                                               sizeof *(list)->items)))
#define WV_PUSH(arena, list, ...)                                                                  \
    (WV_RESERVE_ONE(arena, list), (list)->items[(list)->count] = (__VA_ARGS__),                    \
     (void)(list)->count++)

typedef WV_LIST(int) wv_int_list;
typedef WV_LIST(double) wv_double_list;
