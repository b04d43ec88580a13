#include "formats/strings/plurals.h"

#include "formats/strings/languages.h"
#include "host/words.h"

#include <string.h>

const char *const plural_category_names[] = {"zero", "one", "two", "few", "many", "other", NULL};

typedef struct plural_rule {
    const char *languages;
    const char *when[PLURAL_OTHER]; /* the first that holds is the category */
    plural_category otherwise;
} plural_rule;

#define ENDS_IN_ONE "n % 10 == 1 && n % 100 != 11"
#define ENDS_IN_TWO_TO_FOUR "n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 12 || n % 100 > 14)"
#define IS_MILLIONS "n != 0 && n % 1000000 == 0"

/* The facts are those of Unicode's CLDR 41, for whole numbers. */
static const plural_rule rules[] = {
    {" af an ast az bg ca da de dv el en eo et eu fi fo fur fy gl gsw ha haw hu ia ka kk ku ckb ky "
     "lb "
     "ml mn mr nb ne nl nn no om or ps sd so sq sv sw ta te tk tr ug ur uz xh yi ",
     {[PLURAL_ONE] = "n == 1"},
     PLURAL_OTHER},
    {" bo dz id ig ja jv km ko lo ms my su th to vi wo yo yue zh ", {NULL}, PLURAL_OTHER},
    {" am as bn fa ff gu hi hy kab kn ln mg pa si ti wa zu ",
     {[PLURAL_ONE] = "n <= 1"},
     PLURAL_OTHER},
    {" fr pt ", {[PLURAL_ONE] = "n <= 1", [PLURAL_MANY] = IS_MILLIONS}, PLURAL_OTHER},
    {" es it ", {[PLURAL_ONE] = "n == 1", [PLURAL_MANY] = IS_MILLIONS}, PLURAL_OTHER},
    {" is mk ", {[PLURAL_ONE] = ENDS_IN_ONE}, PLURAL_OTHER},
    {" ceb fil tl ", {[PLURAL_ONE] = "n % 10 != 4 && n % 10 != 6 && n % 10 != 9"}, PLURAL_OTHER},
    {" be ru uk ", {[PLURAL_ONE] = ENDS_IN_ONE, [PLURAL_FEW] = ENDS_IN_TWO_TO_FOUR}, PLURAL_MANY},
    {" bs hr sr ", {[PLURAL_ONE] = ENDS_IN_ONE, [PLURAL_FEW] = ENDS_IN_TWO_TO_FOUR}, PLURAL_OTHER},
    {" pl ", {[PLURAL_ONE] = "n == 1", [PLURAL_FEW] = ENDS_IN_TWO_TO_FOUR}, PLURAL_MANY},
    {" cs sk ", {[PLURAL_ONE] = "n == 1", [PLURAL_FEW] = "n >= 2 && n <= 4"}, PLURAL_OTHER},
    {" lt ",
     {[PLURAL_ONE] = ENDS_IN_ONE, [PLURAL_FEW] = "n % 10 >= 2 && (n % 100 < 11 || n % 100 > 19)"},
     PLURAL_OTHER},
    {" lv ", {"n % 10 == 0 || (n % 100 >= 11 && n % 100 <= 19)", ENDS_IN_ONE}, PLURAL_OTHER},
    {" ro ",
     {[PLURAL_ONE] = "n == 1", [PLURAL_FEW] = "n == 0 || (n % 100 >= 2 && n % 100 <= 19)"},
     PLURAL_OTHER},
    {" dsb hsb sl ",
     {NULL, "n % 100 == 1", "n % 100 == 2", "n % 100 == 3 || n % 100 == 4"},
     PLURAL_OTHER},
    {" he ", {NULL, "n == 1", "n == 2", NULL, "n > 10 && n % 10 == 0"}, PLURAL_OTHER},
    {" ga ", {NULL, "n == 1", "n == 2", "n >= 3 && n <= 6", "n >= 7 && n <= 10"}, PLURAL_OTHER},
    {" mt ",
     {NULL, "n == 1", NULL, "n == 0 || (n % 100 >= 2 && n % 100 <= 10)",
      "n % 100 >= 11 && n % 100 <= 19"},
     PLURAL_OTHER},
    {" cy ", {"n == 0", "n == 1", "n == 2", "n == 3", "n == 6"}, PLURAL_OTHER},
    {" ar ",
     {"n == 0", "n == 1", "n == 2", "n % 100 >= 3 && n % 100 <= 10", "n % 100 >= 11"},
     PLURAL_OTHER}};

static const plural_rule *rule_for(const char *tag)
{
    /* Only in Portugal is zero plural. */
    tag = strcmp(tag, "pt-PT") ? tag : "es";
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (language_is_among(tag, rules[i].languages))
            return &rules[i];
    return rules;
}

bool plural_rule_is_known(const char *tag)
{
    return rule_for(tag) != rules || language_is_among(tag, rules->languages);
}

/* Most catalogues have no form for millions, or for Hebrew's two and tens, and need none. */
static bool is_optional(const char *tag, plural_category category)
{
    return category != PLURAL_ONE && category != PLURAL_OTHER &&
           language_is_among(tag, " es fr he it pt ");
}

bool plural_category_is_used(const char *tag, plural_category category)
{
    const plural_rule *rule = rule_for(tag);
    return category == rule->otherwise ||
           (category != PLURAL_OTHER && rule->when[category] && !is_optional(tag, category));
}

const char *plural_rule_of(scope *owner, const char *tag, bool counts_forms)
{
    const plural_rule *rule = rule_for(tag);
    buffer code = buffer_in(owner);
    unsigned form = 0;
    for (plural_category category = 0; category < PLURAL_OTHER; category++)
        if (rule->when[category] && !(counts_forms && is_optional(tag, category)))
            buffer_printf(&code, "(%s) ? %u : ", rule->when[category],
                          counts_forms ? form++ : category);
    buffer_printf(&code, "%u", counts_forms ? form : rule->otherwise);
    return buffer_text(&code);
}

typedef struct formula {
    scope *owner;
    const char *at;
    int parts; /* so far, which also limits the depth */
} formula;

static bool take(formula *from, const char *mark)
{
    from->at += strspn(from->at, " \t");
    bool is_there = !strncmp(from->at, mark, strlen(mark));
    from->at += is_there ? strlen(mark) : 0;
    return is_there;
}

/* NOLINTBEGIN(misc-no-recursion): the parts are counted */
static const char *take_choice(formula *from);

static const char *take_operand(formula *from)
{
    enum { MOST_PARTS = 400, MOST_DIGITS = 9 };
    if (++from->parts > MOST_PARTS)
        return NULL;
    if (take(from, "n"))
        return "n";
    if (take(from, "!")) {
        const char *operand = take_operand(from);
        return operand ? scope_format(from->owner, "(!%s)", operand) : NULL;
    }
    if (take(from, "(")) {
        const char *inner = take_choice(from);
        return take(from, ")") ? inner : NULL;
    }
    long number = 0;
    size_t digits = strspn(from->at, "0123456789");
    for (size_t i = 0; i < digits && digits <= MOST_DIGITS; i++)
        number = number * 10 + *from->at++ - '0';
    return digits && digits <= MOST_DIGITS ? scope_format(from->owner, "%ld", number) : NULL;
}

static const char *take_operation(formula *from, size_t level)
{
    static const char *const levels[][5] = {
        {"||"}, {"&&"}, {"==", "!="}, {"<=", ">=", "<", ">"}, {"+", "-"}, {"*", "/", "%"}};
    if (level == COUNT_OF(levels))
        return take_operand(from);
    const char *left = take_operation(from, level + 1);
    while (left) {
        const char *const *mark = levels[level];
        while (*mark && !take(from, *mark))
            mark++;
        if (!*mark)
            break;
        const char *right = take_operation(from, level + 1);
        bool may_divide_by_zero = right && strchr("/%", **mark) && (*right < '1' || *right > '9');
        left = right && !may_divide_by_zero
                   ? scope_format(from->owner, "(%s %s %s)", left, *mark, right)
                   : NULL;
    }
    return left;
}

static const char *take_choice(formula *from)
{
    const char *condition = take_operation(from, 0);
    if (!condition || !take(from, "?"))
        return condition;
    const char *then = take_choice(from);
    const char *otherwise = then && take(from, ":") ? take_choice(from) : NULL;
    return otherwise ? scope_format(from->owner, "(%s ? %s : %s)", condition, then, otherwise)
                     : NULL;
}
/* NOLINTEND(misc-no-recursion) */

const char *plural_rule_in_header(scope *owner, const char *forms)
{
    formula from = {owner, strchr(forms, ';') ? strchr(forms, ';') + 1 : "", 0};
    const char *rule = take(&from, "plural") && take(&from, "=") ? take_choice(&from) : NULL;
    return take(&from, ";") || !*from.at ? rule : NULL;
}
