#include "page/panels/arrange/captions.h"

#include "media/canvas/typeset.h"

#include <assert.h>

#define WIDEST_USUAL 260.0   /* millimetres; a wider page is a poster, unless its medium is wider */
#define MOST_ENLARGEMENT 2.0 /* of a poster's texts */

/* In millimetres. */
#define TITLE_GAP 5.0   /* below the page's titles */
#define HEADING_GAP 2.0 /* below a panel's */
#define RULE_DROP 4.0   /* from what is above the credits to their rule */
#define CREDIT_DROP 6.0 /* and to their first line */

static wv_vec2 size_on_page(wv_document *document, const wv_caption *caption, int page)
{
    wv_drawing *scratch = &document->scratch;
    wv_drawing_clear(scratch);
    return wv_text_size(
        scratch, wv_dataset_fill_in(&scratch->arena, &document->dataset, caption->text, page, NULL),
        caption->style, caption->width);
}

/* The page on which a text is widest. It is kept, since a batch may have thousands. */
static int widest_page(wv_document *document, wv_caption caption)
{
    for (int i = 0; i < document->widest_pages.count; i++)
        if (document->widest_pages.items[i].text == caption.text)
            return document->widest_pages.items[i].page;
    wv_widest_page found = {caption.text, 0};
    double widest = 0.0;
    caption.width = INFINITY;
    for (int page = 0; strchr(caption.text, '{') && page < document->dataset.page_count; page++) {
        double width = size_on_page(document, &caption, page).x;
        found.page = width > widest ? page : found.page;
        widest = wv_max(widest, width);
    }
    WV_PUSH(&document->arena, &document->widest_pages, found);
    return found.page;
}

static double add_caption(wv_document *document, const char *text, wv_text_role role, wv_vec2 top,
                          double width)
{
    if (!text)
        return 0.0;
    wv_caption caption = {text, wv_theme_text(&document->theme, role, WV_ALIGN_LEFT), top, width};
    /* A poster is read from afar. */
    caption.style.size *= wv_clamp(width / wv_max(WIDEST_USUAL, document->design->medium->view.x),
                                   1.0, MOST_ENLARGEMENT);
    int first = document->is_draft ? widest_page(document, caption) : 0,
        end = document->is_draft || !strchr(text, '{') ? first + 1 : document->dataset.page_count;
    double height = 0.0;
    for (int page = first; page < end; page++)
        height = wv_max(height, size_on_page(document, &caption, page).y);
    if (height > 0.0)
        WV_PUSH(&document->arena, &document->furniture.captions, caption);
    return height;
}

double wv_add_titles(wv_document *document, wv_vec2 top, double width)
{
    double height = add_caption(document, document->title, WV_TITLE, top, width);
    height += add_caption(document, document->subtitle, WV_SUBTITLE,
                          (wv_vec2){top.x, top.y + height}, width);
    return height > 0.0 ? height + TITLE_GAP : 0.0;
}

double wv_add_headings(wv_document *document, const wv_panel *panel, wv_vec2 top, double width)
{
    double height = add_caption(document, panel->design->title, WV_HEADING, top, width);
    height += add_caption(document, panel->design->subtitle, WV_PANEL_NOTE,
                          (wv_vec2){top.x, top.y + height}, width);
    return height > 0.0 ? height + HEADING_GAP : 0.0;
}

double wv_add_credits(wv_document *document, wv_vec2 top, double width)
{
    const char *credit = document->credit;
    if (!(credit && *credit) && document->credits.count == 0)
        return 0.0;
    wv_add_rule(document, (wv_vec2){top.x, top.y + RULE_DROP}, width);
    double height = CREDIT_DROP;
    if (credit && wv_text_size(&document->scratch, credit,
                               wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT), INFINITY)
                          .x > width)
        credit = document->stacked_credit;
    for (int i = -1; i < document->credits.count; i++)
        height += add_caption(document, i < 0 ? credit : document->credits.items[i], WV_NOTE,
                              (wv_vec2){top.x, top.y + height}, width);
    return height;
}

void wv_add_rule(wv_document *document, wv_vec2 start, double width)
{
    WV_PUSH(&document->arena, &document->furniture.rules,
            (wv_box){start, {start.x + width, start.y}});
}

double wv_title_width(wv_document *document)
{
    wv_caption title = {.text = document->title,
                        .style = wv_theme_text(&document->theme, WV_TITLE, WV_ALIGN_LEFT),
                        .width = INFINITY};
    return title.text ? size_on_page(document, &title, widest_page(document, title)).x : 0.0;
}

void wv_take_back(wv_document *document, const wv_furniture *earlier)
{
    assert(earlier->captions.count <= document->furniture.captions.count);
    assert(earlier->rules.count <= document->furniture.rules.count);
    assert(earlier->legends.count <= document->furniture.legends.count);
    document->furniture.captions.count = earlier->captions.count;
    document->furniture.rules.count = earlier->rules.count;
    document->furniture.legends.count = earlier->legends.count;
}
