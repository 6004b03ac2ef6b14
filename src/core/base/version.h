#pragma once

/* As in CMakeLists.txt, such as "0.1.0". */
extern const char wv_version_text[];
