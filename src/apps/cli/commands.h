/* One file for each. They return false with call->error set. */
#pragma once

#include "apps/cli/call.h"

bool cli_glyph(cli_call *call);
bool cli_trace(cli_call *call);
bool cli_draw(cli_call *call);
bool cli_levels(cli_call *call);
bool cli_icons(cli_call *call);
bool cli_map(cli_call *call);
bool cli_schema(cli_call *call);
bool cli_sheet(cli_call *call);
bool cli_render(cli_call *call);
bool cli_edit(cli_call *call);
bool cli_import(cli_call *call);
bool cli_suggest(cli_call *call);
bool cli_studio(cli_call *call);
bool cli_bench(cli_call *call);
bool cli_view(cli_call *call);
bool cli_calibrate(cli_call *call);
bool cli_sprites(cli_call *call);
