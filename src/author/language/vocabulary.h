/* From the words of a sentence to a design's nodes, parameters, columns and values. Each of these
 * gives NULL or false for what it does not know for certain. */
#pragma once

#include "author/edit/nodes.h"

typedef struct wv_speaker {
    wv_arena *arena;
    const json_t *given;  /* the design before the sentence, whose files the caller has checked */
    const json_t *panels; /* as the clauses so far have left them */
    wv_node_refs nodes;
    const json_t *columns; /* as wv_describe_columns() gives them */
    const char *topic;     /* the node that "it" means, or NULL */
    char hint[400];        /* why the last phrase that nearly fitted did not */
} wv_speaker;

const wv_node_ref *wv_node_named(wv_speaker *speaker, const char *words);
const char *wv_column_named(wv_speaker *speaker, const char *words);

/* The key on this node, if it has one, that words such as "colour" or "wave height" mean. */
const char *wv_parameter_named(const json_t *node, const char *words);

/* "the petal's size", "the size of the petal", "petal size", or "the size" if only one node has
 * one. */
bool wv_property_named(wv_speaker *speaker, const char *words, const wv_node_ref **node,
                       const char **key);

bool wv_number_named(const char *words, double *out);
const char *wv_color_named(wv_speaker *speaker, const char *words);

/* {"type": ..., and what else the word implies, such as six sides}; the caller owns it. */
json_t *wv_mark_named(const char *word);

/* How operations name a node: by its id, or else by its pointer. */
const char *wv_target_of(const wv_node_ref *node);
