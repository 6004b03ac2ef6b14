/* Disjoint sets over an array in which each item starts as its own parent. */
#pragma once

static inline int wv_find_root(int *parents, int item)
{
    while (parents[item] != item) {
        parents[item] = parents[parents[item]];
        item = parents[item];
    }
    return item;
}

/* The lower root wins, so a set's root is its first item. */
static inline void wv_unite(int *parents, int a, int b)
{
    a = wv_find_root(parents, a);
    b = wv_find_root(parents, b);
    if (a < b)
        parents[b] = a;
    else
        parents[a] = b;
}

/* Overwrites each parent with its set's number, counted from 0; returns the number of sets. */
static inline int wv_number_sets(int *parents, int count)
{
    int sets = 0;
    for (int i = 0; i < count; i++)
        parents[i] = parents[i] == i ? sets++ : parents[parents[i]];
    return sets;
}
