/* What a document shows, as JSON; docs/commands.md lists the keys. */
#pragma once

#include "media/files/json.h"
#include "page/panels/document.h"

/* `files` has a name for each page, or NULL for one that was left to another shard; it is NULL
 * itself unless the pages go to files of their own. */
json_t *wv_document_report(wv_document *document, const char *const *files);
