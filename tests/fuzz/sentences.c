#include "fuzz.h"

#include "author/edit/edit.h"
#include "author/language/phrases.h"

#include <stdlib.h>
#include <string.h>

static const char flower[] =
    "{\"wavicon\": 1, \"panels\": [{\"layout\": {\"type\": \"single\"}, \"glyph\": {\"type\": "
    "\"group\", \"children\": [{\"type\": \"ellipse\", \"id\": \"petal\"}, "
    "{\"type\": \"line\", \"id\": \"stem\"}]}}]}";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    wv_error error;
    char *sentence = strndup((const char *)data, size);
    json_t *design = json_loads(flower, 0, NULL);
    json_t *columns = json_pack("[{ssssss}]", "name", "cases", "title", "Cases", "kind", "number");
    json_t *operations = wv_parse_sentence(design, columns, sentence, &error);
    if (operations)
        json_decref(wv_apply_operations(design, operations, &error));
    json_decref(operations);
    json_decref(columns);
    json_decref(design);
    free(sentence);
    return 0;
}
