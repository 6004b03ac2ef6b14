/* A quick way through curve files as programs write them: nothing but tags in plain ASCII. On a
 * large file, Expat takes as long as the solver. */
#pragma once

#include "media/files/xml.h"

/* Calls the reader's `start` and `end` as wv_xml_read() would, but without a line or an error.
 * False when one fails, or at anything that is not plain, be it right or wrong. The caller then
 * starts over with wv_xml_read(), so only that judges a file. */
bool wv_curve_xml_scan(wv_bytes bytes, wv_xml_reader reader);
