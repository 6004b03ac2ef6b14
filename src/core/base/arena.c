#include "core/base/arena.h"

#include <assert.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#ifdef WAVICON_SANITIZED
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 32
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#define GUARD_BYTES 0
#endif

/* In bytes. */
#define CACHE_LINE ((size_t)64)                 /* also the room for a block's header */
#define FIRST_BLOCK ((size_t)64 << 10)          /* blocks below a huge page are multiples of it */
#define HUGE_PAGE ((size_t)2 << 20)             /* blocks from this size on ask for huge pages */
#define LARGEST_SHARED_BLOCK ((size_t)32 << 20) /* growth ends here, unless one item needs more */
#define LEAST_ALIGNMENT 16                      /* that of a wv_color */
#define LINE_ALIGNED_FROM 256 /* an allocation this large starts on a cache line */

#define BLOCK_GROWTH 4   /* times the block before, so that few are mapped */
#define FIRST_CAPACITY 8 /* items of a list */

struct wv_arena_block {
    wv_arena_block *next;
    size_t size, used;
    size_t dirty; /* bytes past this are still zero, as they were mapped */
};

static size_t round_up(size_t value, size_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

static wv_arena_block *map_block(size_t size)
{
    size = round_up(size, size >= HUGE_PAGE ? HUGE_PAGE : FIRST_BLOCK);
    wv_arena_block *block =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED)
        wv_out_of_memory();
    if (size >= HUGE_PAGE)
        madvise(block, size, MADV_HUGEPAGE); /* a page fault costs more than solving its pixels */
    *block = (wv_arena_block){.size = size, .used = CACHE_LINE, .dirty = CACHE_LINE};
    ASAN_POISON_MEMORY_REGION((char *)block + CACHE_LINE, size - CACHE_LINE);
    return block;
}

static void unmap_blocks(wv_arena_block *block)
{
    while (block) {
        wv_arena_block *next = block->next;
        ASAN_UNPOISON_MEMORY_REGION(block, block->size);
        munmap(block, block->size);
        block = next;
    }
}

static wv_arena_block *add_block(wv_arena *arena, size_t bytes)
{
    wv_arena_block **link = &arena->spare;
    while (*link && (*link)->size < bytes + CACHE_LINE)
        link = &(*link)->next;
    wv_arena_block *block = *link;
    if (block) {
        *link = block->next;
    } else {
        /* The spare blocks are all too small: keeping them would only raise the peak. */
        unmap_blocks(arena->spare);
        arena->spare = NULL;
        size_t size = arena->used ? BLOCK_GROWTH * arena->used->size : FIRST_BLOCK;
        if (size > LARGEST_SHARED_BLOCK)
            size = LARGEST_SHARED_BLOCK;
        block = map_block(size > bytes + CACHE_LINE ? size : bytes + CACHE_LINE);
    }
    block->next = arena->used;
    arena->used = block;
    return block;
}

void *wv_arena_alloc(wv_arena *arena, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 4 / size)
        wv_out_of_memory();
    size_t bytes = count * size;
    wv_arena_block *block = arena->used;
    size_t start =
        block ? round_up(block->used, bytes >= LINE_ALIGNED_FROM ? CACHE_LINE : LEAST_ALIGNMENT)
              : 0;
    if (!block || start + bytes + GUARD_BYTES > block->size) {
        block = add_block(arena, bytes + GUARD_BYTES);
        start = block->used;
    }
    assert(start + bytes + GUARD_BYTES <= block->size);
    char *memory = (char *)block + start;
    ASAN_UNPOISON_MEMORY_REGION(memory, bytes);
    if (start < block->dirty)
        memset(memory, 0, block->dirty - start < bytes ? block->dirty - start : bytes);
    block->used = start + bytes + GUARD_BYTES;
    if (block->dirty < block->used)
        block->dirty = block->used;
    return memory;
}

void *wv_arena_copy(wv_arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = wv_arena_alloc(arena, count, size);
    if (count)
        memcpy(copy, items, count * size);
    return copy;
}

wv_arena_mark wv_arena_here(const wv_arena *arena)
{
    return (wv_arena_mark){arena->used, arena->used ? arena->used->used : 0};
}

static void empty_from(wv_arena_block *block, size_t used)
{
    assert(used <= block->used);
    block->used = used;
    ASAN_POISON_MEMORY_REGION((char *)block + used, block->size - used);
}

void wv_arena_rewind(wv_arena *arena, wv_arena_mark mark)
{
    while (arena->used != mark.block) {
        wv_arena_block *block = arena->used;
        arena->used = block->next;
        empty_from(block, CACHE_LINE);
        block->next = arena->spare;
        arena->spare = block;
    }
    if (mark.block)
        empty_from(mark.block, mark.used);
}

void wv_arena_shrink(wv_arena *arena, const void *end)
{
    wv_arena_block *block = arena->used;
    size_t used = (size_t)((const char *)end - (char *)block);
    if (block->dirty == block->used)
        block->dirty = used;
    empty_from(block, used);
    block->used += GUARD_BYTES;
}

void wv_arena_reset(wv_arena *arena)
{
    wv_arena_rewind(arena, (wv_arena_mark){0});
}

void wv_arena_free(wv_arena *arena)
{
    unmap_blocks(arena->used);
    unmap_blocks(arena->spare);
    *arena = (wv_arena){0};
}

void *wv_list_grow(wv_arena *arena, void *items, int *capacity, size_t size)
{
    if (*capacity > INT_MAX / 2)
        wv_out_of_memory();
    int larger = *capacity < FIRST_CAPACITY / 2 ? FIRST_CAPACITY : 2 * *capacity;
    void *moved = wv_arena_alloc(arena, (size_t)larger, size);
    if (*capacity)
        memcpy(moved, items, (size_t)*capacity * size);
    *capacity = larger;
    return moved;
}
