#include "page/panels/arrange/resolution.h"

#include "glyph/legibility.h"

#define USUAL_DPI 300.0   /* the least for print, and for the colours within vectors */
#define PREVIEW_DPI 200.0 /* for those colours in the studio */
#define CSS_DPI 96.0      /* a page is not made coarser than this to save pixels */
/* Past these a page takes the least resolution that shows its levels. */
#define ROOMY_PRINTED_PIXELS 14e6
#define ROOMY_SHOWN_PIXELS 64e6

#define DENSE_DISPLAY 2.0 /* device pixels to one of the medium's */
#define VECTOR_GAIN 2.0   /* times the resolution that the finest waves need */
#define MOST_VECTOR_DPI (4.0 * USUAL_DPI)
#define DPI_STEP 50.0          /* a printed page's resolution is rounded up to this */
#define PIXEL_LIMIT_SHARE 0.99 /* leaves room for rounding the sides up */
#define LONGEST_PAGE 2000.0    /* inches: about the 50 m of the message */

/* What a dense display has: a phone's own pixels, and else twice the medium's. 0 for paper. */
static double display_dpi(const wv_medium *medium)
{
    if (medium == &wv_survey || medium == &wv_print)
        return 0.0;
    return round((medium == &wv_phone ? 1.0 : DENSE_DISPLAY) * WV_MM_PER_INCH / medium->pitch);
}

static double default_dpi(const wv_document *document, double area, double longer)
{
    double period = document->stamps.shortest_period, shown = display_dpi(document->design->medium);
    double good = period > 0.0 ? WV_MM_PER_INCH * wv_resolution_for(period, false) : 0.0,
           least = period > 0.0 ? WV_MM_PER_INCH * wv_resolution_for(period, true) : 0.0;
    if (document->options.as_vectors)
        return document->options.is_preview
                   ? PREVIEW_DPI
                   : wv_clamp(VECTOR_GAIN * good, USUAL_DPI, MOST_VECTOR_DPI);
    double wanted = shown > 0.0 ? shown : wv_max(USUAL_DPI, DPI_STEP * ceil(good / DPI_STEP)),
           roomy = floor(sqrt((shown > 0.0 ? ROOMY_SHOWN_PIXELS : ROOMY_PRINTED_PIXELS) / area)),
           most = floor(wv_min(sqrt(PIXEL_LIMIT_SHARE * (double)WV_MAX_IMAGE_PIXELS / area),
                               WV_MAX_IMAGE_SIDE / longer));
    return wv_min(wv_min(wanted, most), wv_max(roomy, wv_max(ceil(least), CSS_DPI)));
}

bool wv_choose_resolution(wv_document *document, wv_error *error)
{
    double area = document->size.x * document->size.y / (WV_MM_PER_INCH * WV_MM_PER_INCH),
           longer = wv_max(document->size.x, document->size.y) / WV_MM_PER_INCH;
    double dpi =
        document->design->dpi > 0.0 ? document->design->dpi : default_dpi(document, area, longer);
    dpi = document->options.most_pixels > 0.0 ? wv_min(dpi, document->options.most_pixels / longer)
                                              : dpi;
    document->pixels_per_mm = dpi / WV_MM_PER_INCH;
    if (!(longer < LONGEST_PAGE) || dpi < 1.0)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "the page would be %.0f by %.0f mm, and the limit is 50 m; use smaller "
                       "glyphs, or fewer rows",
                       document->size.x, document->size.y);
    if (document->options.as_vectors ||
        wv_image_check_size(round(document->size.x * document->pixels_per_mm),
                            round(document->size.y * document->pixels_per_mm), error))
        return true;
    wv_error_prefix(error, "a page of %.0f by %.0f mm at %g dpi", document->size.x,
                    document->size.y, dpi);
    return false;
}
