#include "support.h"

#include "font/placeholder.h"
#include "formats/strings/translations.h"
#include "formats/strings/languages.h"
#include "formats/strings/plurals.h"

/* Each entry as "language/key#form=text<width,lines>@line", without the parts that it lacks; or
 * else the error. */
static const char *entries_in(scope *owner, const char *name, const char *text)
{
    buffer entries = buffer_in(owner);
    buffer found = buffer_in(owner);
    if (!catalogue_read(owner, name, span_of(text), NULL, &entries))
        return heard();
    BUFFER_EACH (const catalogue_entry, each, &entries) {
        buffer_printf(&found, "%s%s/%s", found.size ? " " : "", each->language, each->key);
        if (each->form)
            buffer_printf(&found, "#%d", each->form - 1);
        if (each->text)
            buffer_printf(&found, "=%s", each->text);
        if (each->limits.width || each->limits.lines)
            buffer_printf(&found, "<%d,%d>", each->limits.width, each->limits.lines);
        buffer_printf(&found, "@%d", each->at.line);
    }
    return buffer_text(&found);
}

TEST(readers)
{
    static const char *const cases[][3] = {
        {"de.json", "{\"a\": \"\\ud83d\\ude00\\u00e9\\n\\t\\/\\\"\"}", "de/a=😀é\n\t/\"@1"},
        {"de.json", "{\"a\": {\"bcde\":\n[\"x\",\n1.5]}, \"c\": null, \"d\": \"\", \"e\": true}",
         "de/a.bcde.0=x@2 de/a.bcde.1=1.5@3 de/c@3 de/d@3 de/e=true@3"},
        {"app.json", "{\"en\": {\"a\": \"x\"}, \"pt-BR\": {\"a\": \"y\"}}", "en/a=x@1 pt-BR/a=y@1"},
        {"de.json", "{\"de\": {\"a\": \"x\"}}", "de/a=x@1"},
        {"de.json", "{\"it\": {\"a\": \"x\"}}", "de/it.a=x@1"},
        {"app.arb",
         "{\"@@locale\": \"fr\", \"@@x\": 1, \"a\": \"x\", \"@a\": {\"p\": {\"q\": 1}, \"width\": "
         "5, \"max_lines\": \"2\"}, \"@b\": {}}",
         "fr/a=x@1 fr/a<5,2>@1"},
        {"app_de.arb", "{\"a\": \"x\"}", "de/a=x@1"},
        {"strings.zh-Hans.json", "{\"a\": \"x\"}", "zh-Hans/a=x@1"},
        {"de/LC_MESSAGES/app.po", "msgid \"a\"\nmsgstr \"x\"", "de/a=x@2"},
        {"-",
         "msgid \"\"\nmsgstr \"Language: pt_BR\\n\"\n\nmsgid \"a\"\n\"b\"\nmsgstr \"\"\n\"x\" "
         "\"y\"",
         "pt_BR/ab=xy@6"},
        {"de.po", "msgid \"\"\nmsgstr \"Language: \\n\"\nmsgctxt \"c\"\nmsgid \"a\"\nmsgstr \"\"",
         "de/c.a@5"},
        {"de.po",
         "#, c-format, fuzzy\nmsgid \"a\"\nmsgstr \"x\"\n# fuzzy\nmsgid \"b\"\nmsgstr \"y\"",
         "de/a@3 de/b=y@6"},
        {"de.po",
         "#. width: 60, lines=2\nmsgid \"a\"\nmsgstr \"x\"\n#. the width is 9\nmsgid \"b\"\nmsgstr "
         "\"y\"",
         "de/a=x<60,2>@3 de/b=y@6"},
        {"de.po",
         "#, fuzzy\n#~ msgid \"z\"\nmsgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"x\"\nmsgstr[1] "
         "\"y\"",
         "de/a#0=x@5 de/a#1=y@5"},
        {"app.pot", "msgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"",
         "source/a#0=a@3 source/a#1=as@3"},
        {"a.csv", "key,en,de\na,\"x\ny\",\n\nb,z", "en/a=x\ny@2 de/a@2 en/b=z@5 de/b@5"},
        {"a.csv", "en;de\nx, y;z", "en/x, y=x, y@2 de/x, y=z@2"},
        {"a.csv", "id,de\na,x", "de/a=x@2"},
        {"a.tsv", "de\tKey\tComments\tColumns\nx\ta\tnone\t30000", "de/a=x<30000,0>@2"},
        {"a.csv", "Our texts\n,key,en\n,a,x", "en/a=x@3"},
        {"a.csv", "Names,Texts\nkey,en\na,x", "en/a=x@3"},
        {"-", "{\"a\": \"x\"}", "-/a=x@1"},
        {"de.json", "[\"x\"]", "de/0=x@1"},
        {"de.json", "{\"a\": {\"message\": {\"b\": \"x\"}}}", "de/a.message.b=x@1"},
        {"de.arb", "{\"@@locale\": null, \"a\": \"x\", \"@a\": {\"maxlen\": 3}}",
         "de/a=x@1 de/a@1"},
        {"de.json", "{\"de\": {\"a\": \"x\"}, \"menu\": {\"a\": \"y\"}}",
         "de/de.a=x@1 de/menu.a=y@1"},
        {"app.json", "{\"de\": {\"a\": \"x\"}, \"fr\": {\"a\": \"y\"}, \"pirate\": {\"a\": \"z\"}}",
         "de/a=x@1 fr/a=y@1 pirate/a=z@1"},
        {"app.json", "{\"de\": {}, \"fr\": {}, \"one\": {}, \"menu\": {\"a\": \"z\"}}",
         "app/menu.a=z@1"},
        {"app.json", "{\"de\": {\"a\": \"x\"}, \"menu\": {}}", "app/de.a=x@1"},
        {"de.po", "msgid \"\"\nmsgstr \"Language: fr  \\n\"\nmsgid \"a\"\nmsgstr \"x\"",
         "fr/a=x@4"},
        {"a.pot", "msgid \"\"\nmsgstr \"Language: fr\\n\"\nmsgid \"a\"\nmsgstr \"\"",
         "source/a=a@4"},
        {"de.po", "#, c-format\n#: width=5\n#| width=6\nmsgid \"a\"\nmsgstr \"x\"", "de/a=x@5"},
        {"de.po", "#\n#.width=5 r: 2\nmsgid \"a\"\nmsgstr \"x\"", "de/a=x<5,0>@4"},
        {"ja.po", "msgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"\"", "ja/a#0@3 ja/a#1@3"},
        {"ja.po", "msgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"x\"", "ja/a#0=x@3"},
        {"de.po",
         "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=CP1252\\n\"\nmsgid \"a\"\nmsgstr "
         "\"\x80\"",
         "de/a=€@4"},
        {"a.csv", "key,en,width\na,x,90.00", "en/a=x<90,0>@2"},
        {"a.csv", "key,en\n{a},x,,", "en/{a}=x@2"},
        {"a.csv", "{key},en\na,x", "en/a=x@2"},
        {"a.csv", "key , en \na , x ", "en/a=x@2"},
        {"a.csv", "key,en\na,x \nb,\"y\" ", "en/a=x @2 en/b=y@3"},
        {"a.csv", "key,text\na,de\nb,fr", "text/a=de@2 text/b=fr@3"},
        {"a.csv", "key,no,en\na,1,x\nb,,y", "en/a=x@2 en/b=y@3"},
        {"a.csv", "key,no\na,1\nb,nei", "no/a=1@2 no/b=nei@3"},
        {"a.csv", "key,no,text\na,1,x", "text/a=x@2"},
        {"a.txt", "key,en\na,x", "en/a=x@2"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case(cases[i][1], entries_in(&owner, cases[i][0], cases[i][1]), cases[i][2]);
        scope_close(&owner);
    }
}

TEST(faults_and_their_lines)
{
    static const char *const cases[][3] = {
        {"de.json", "{\"a\":\n\"\\ud83d\"}", "2: error: a \\u escape"},
        {"de.json", "{\"a\": \"\\ude00\\ud83d\"}", "a \\u escape"},
        {"de.json", "{\"a\": \"\\u0000\"}", "a \\u escape"},
        {"de.json", "{\"a\": \"x\"\n\"b\": \"y\"}", "a comma or colon is missing"},
        {"de.json", "{\"a\":\n\"x\"",
         "2: error: this is not JSON: a quote or a bracket is not closed"},
        {"de.json", "{\"a\": nope}", "nope is no value"},
        {"de.json", "{} {}", "more follows"},
        {"de.po", "msgid \"a\"\n\nmsgid \"b\"", "3: error: expected msgid or msgstr"},
        {"de.po", "\nmsgid \"a\"", "2: error: this entry needs"},
        {"de.po", "msgstr \"a\"", "this entry needs"},
        {"de.po", "msgid \"a\nmsgstr \"x\"", "1: error: expected"},
        {"de.po", "msgid \"a\"\nmsgstr[6] \"x\"", "2: error: expected"},
        {"a.csv", "key,en,width\na,x,0", "2: error: width takes a whole number"},
        {"a.csv", "key,en,width\na,x,30001", "width takes"},
        {"a.csv", "key,en\na,x,y", "2: error: this row has more cells"},
        {"a.csv", "key,en\n,x", "2: error: this row has text, but no key"},
        {"de.json", "", "expected \"key\": \"text\" in braces"},
        {"de.json", "\"a\"", "expected \"key\": \"text\" in braces"},
        {"de.json", "\n\n{\"a\": 'x'}", "3: error: this is not JSON"},
        {"de.json", "{\"a\":}", "error"},
        {"de.yml", "a: b\n---\n- c", "3: error: expected lines of key: text"},
        {"de.po", "msgix \"a\"\nmsgstr \"x\"", "1: error: expected"},
        {"de.po", "msgid[1] \"a\"\nmsgstr \"x\"", "1: error: expected"},
        {"de.po", "\nmsgctxt \"a\"", "2: error: this entry needs"},
        {"de.po", "\n#. width=0\nmsgid \"a\"\nmsgstr \"x\"", "2: error: width takes"},
        {"de.po", "msgid \"\"\nmsgstr \"Content-Type: charset=UTF-8\\n\"\n# \x80",
         "3: error: this is not UTF-8"},
        {"a.csv", "key,en,width\na,x,90.5", "width takes"},
        {"a.csv", "key,en,width\na,x,90px", "width takes"},
        {"a.txt", "key,text\na,x", "this is no .po"},
        {"a.c", "char *a = \"x\";", "this is C source, which"},
        {"a.csv", "PK\3\4x", "save the spreadsheet"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case_has(cases[i][1], entries_in(&owner, cases[i][0], cases[i][1]), cases[i][2]);
        scope_close(&owner);
    }
}

TEST(the_tighter_of_two_limits_holds)
{
    scope owner = heard_scope();
    buffer entries = buffer_in(&owner);
    translations all;
    catalogue_read(&owner, "a.csv", span_of("key,en,width,lines\na,x,50,1\nb,x,,"), NULL, &entries);
    catalogue_read(&owner, "b.csv", span_of("key,de,width,lines\na,x,40,2\nb,x,70,"), NULL,
                   &entries);
    assert_true(translations_gather(&owner, &entries, &all));
    listen();
    BUFFER_EACH (const string_row, row, &all.rows)
        hear(" %d,%d", row->limits.width, row->limits.lines);
    assert_string_equal(heard(), "40,1 70,0");
    scope_close(&owner);
}

TEST(placeholders)
{
    static const char *const cases[][3] = {{"%i of %d", "dd", "88 of 88"},
                                           {"%2$s %1$lu", "us", "88 88"},
                                           {"%9$d", "", "88"},
                                           {"%05d%%", "d", "88888%"},
                                           {"%-3s|%c", "sc", "888|88"},
                                           {"%.1f", "f", "8888"},
                                           {"%12x", "x", "888888888888"},
                                           {"50% done", "", "50% done"},
                                           {"{a-b} {{c}} {} {d", "", "88 88 {} {d"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case(cases[i][0], conversions_in(&owner, cases[i][0]), cases[i][1]);
        assert_case(cases[i][0], with_sample_values(&owner, cases[i][0]), cases[i][2]);
        scope_close(&owner);
    }
}

TEST(limits)
{
    static const char *const nestings[][4] = {{"de.json", "{\"a\":", "[", "]"},
                                              {"de.yml", "{a: ", "[", "]"},
                                              {"de.yml", "{a: ", "{a: ", "}"}};
    scope owner = heard_scope();
    EACH_CASE (i, nestings) {
        for (size_t depth = 30; depth <= 31; depth++) {
            const char *opened = repeated(&owner, nestings[i][1], nestings[i][2], depth, "\"x\"");
            const char *text = repeated(&owner, opened, nestings[i][3], depth, "}");
            assert_case_has(text, entries_in(&owner, nestings[i][0], text),
                            depth == 30 ? "=x@1" : "nested more than 32 deep");
        }
    }
    assert_case_has("braces", entries_in(&owner, "de.yml", repeated(&owner, "a: ", "{", 1001, "")),
                    "1: error: this is nested more than 32 deep\n");
    assert_case_has("pairs",
                    entries_in(&owner, "de.yml", repeated(&owner, "a: x", "{}[]", 1001, "")),
                    "de/a=x{}");
    assert_case_has("columns",
                    entries_in(&owner, "a.csv", repeated(&owner, "key,en", ",", 1998, "\na,x")),
                    "en/a=x");
    assert_case_has("columns",
                    entries_in(&owner, "a.csv", repeated(&owner, "key,en", ",", 1999, "\na,x")),
                    "more than 2000 columns");
    scope_close(&owner);
}

TEST(languages)
{
    static const char *const cases[][2] = {{"SW", "sw"},
                                           {"ZU", "zu"},
                                           {"CKB", "ckb"},
                                           {"az_az", "az-AZ"},
                                           {"es-419", "es-419"},
                                           {"es-41x", ""},
                                           {"de-1a", ""},
                                           {"de-a1", ""},
                                           {"sr-latn", "sr-Latn"},
                                           {"zh_hant_tw", "zh-Hant-TW"},
                                           {"ur-arab", "ur-Arab"},
                                           {"quz_PE", "quz-PE"},
                                           {"quz_AQ", "quz-AQ"},
                                           {"nyn-ZW", "nyn-ZW"},
                                           {"Quz_PE", ""},
                                           {"app_DE", ""},
                                           {"German (de)", "de"},
                                           {"German(Austria)", "de-Austria"},
                                           {"РУССКИЙ", "ru"},
                                           {"de,deu", ""},
                                           {"zz", ""},
                                           {"\xFF", ""}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        const char *tag = language_tag(&owner, cases[i][0]);
        assert_case(cases[i][0], tag ? tag : "", cases[i][1]);
    }
    assert_non_null(language_tag(&owner, repeated(&owner, "de (", "x", 75, ")")));
    assert_null(language_tag(&owner, repeated(&owner, "de (", "x", 76, ")")));
    assert_true(language_is_among("ckb-IQ", " ckb "));
    assert_false(language_is_among("ck", " ckb "));
    assert_false(language_is_among("abcd", " abcd "));
    assert_true(language_is_right_to_left("lad-Hebr"));
    assert_false(language_is_right_to_left("ug-Latn"));
    scope_close(&owner);
}

TEST(formulas_for_plurals)
{
    static const char *const cases[][2] = {
        {"nplurals=2; plural = n != 1;", "(n != 1)"},
        {"; plural=!n", "(!n)"},
        {"; plural=n%100 == 11 ? 0 : n/9 > 1", "(((n % 100) == 11) ? 0 : ((n / 9) > 1))"},
        {"; plural=n-1-2*n", "((n - 1) - (2 * n))"},
        {"; plural=n+n%1", "(n + (n % 1))"},
        {"; plural=n<999999999", "(n < 999999999)"},
        {"; plural=n<1000000000", ""},
        {"; plural=n%0", ""},
        {"; plural=1/n", ""},
        {"; plural=n?1 0", ""},
        {"; plural n", ""},
        {"; plural=n n", ""}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        const char *rule = plural_rule_in_header(&owner, cases[i][0]);
        assert_case(cases[i][0], rule ? rule : "", cases[i][1]);
    }
    assert_non_null(plural_rule_in_header(&owner, repeated(&owner, "; plural=", "!", 399, "n")));
    assert_null(plural_rule_in_header(&owner, repeated(&owner, "; plural=", "!", 400, "n")));
    /* CLDR: zero is plural in Portugal alone. */
    assert_string_equal(plural_rule_of(&owner, "pt-PT", true), "(n == 1) ? 0 : 1");
    assert_string_equal(plural_rule_of(&owner, "pt-BR", true), "(n <= 1) ? 0 : 1");
    assert_true(plural_rule_is_known("de") && !plural_rule_is_known("tlh"));
    assert_true(plural_category_is_used("pl", PLURAL_FEW) &&
                !plural_category_is_used("pl", PLURAL_OTHER));
    assert_false(plural_category_is_used("de", PLURAL_FEW) ||
                 plural_category_is_used("fr", PLURAL_MANY));
    scope_close(&owner);
}

#define PO(id, text) "msgid \"" id "\"\nmsgstr \"" text "\"\n"
#define KEYED(id)                                 \
    {                                             \
        "en.po", PO(id, "E"), "de.po", PO(id, "") \
    }

/* Of two files: the messages, and then the last language's texts. */
static const char *filled_in(scope *owner, const char *const files[4])
{
    buffer entries = buffer_in(owner);
    translations all;
    for (size_t i = 0; i < 4 && files[i]; i += 2)
        assert_true(catalogue_read(owner, files[i], span_of(files[i + 1]), NULL, &entries));
    if (translations_gather(owner, &entries, &all) && translations_fill(&all, NULL))
        BUFFER_EACH (const string_row, row, &all.rows)
            hear("<%s>%s", row->in[language_count(&all) - 1].text, row->plural ? "s" : "");
    return heard();
}

TEST(what_stands_in)
{
    static const struct {
        const char *files[4], *part;
    } cases[] = {
        {KEYED("MENU_OPEN"), "<E>"},
        {KEYED("Menu.open"), "<E>"},
        {KEYED("apply"), "<E>"},
        {KEYED("OK"), "<E>"},
        {KEYED("Ja"), "<Ja>"},
        {KEYED("Az"), "<Az>"},
        {KEYED("E-mail"), "<E-mail>"},
        {KEYED("open."), "<open.>"},
        {{"en.po", PO("a", "E") PO("b", ""), "de.po", PO("a", "")}, "<a><b>"},
        {{"en.po", PO("a", "E") PO("b", "F") PO("c", ""), "de.po", PO("a", "")}, "<E><F><c>"},
        {{"en.po",
          PO("a", "E") PO("b", "E") PO("c", "E") PO("d", "E") PO("e", "E") PO("f", "E") PO("g", "E")
              PO("h", "E") PO("i", "E") PO("No key", "F"),
          "de.po", PO("a", "")},
         "<E><F>"},
        {{"en.po",
          PO("a", "E") PO("b", "E") PO("c", "E") PO("d", "E") PO("e", "E") PO("f", "E") PO("g", "E")
              PO("h", "E") PO("No key", "F"),
          "de.po", PO("a", "")},
         "<h><No key>"},
        {{"a.csv", "key,fr,en,de\na,,x,\nb,y,y,y"}, "<><y>"},
        {{"fr.json", "{\"b\": \"y\"}", "a.csv", "key,en,de\na,x,"}, "<y><x>"},
        {{"a.csv", "key,en,de\na,1,\nb,1,\nc,1,\nd,1,\ne,1,\nf,1,"},
         "lacks 6 strings, and shows en instead: \"a\", \"b\", \"c\", \"d\", \"e\" and more\n"},
        {{"a.csv", "key,fr,en\na,x,"}, "shows fr instead: \"a\"\n"},
        {{"a.csv", "key,en,en-GB,de\na,x,x,"}, "shows en instead: \"a\"\n"},
        {{"a.csv", "key,en,pl\nn.one,a,b\nn.other,c,d\nn.few,,"},
         "pl lacks 1 string, and shows another of its forms instead: \"n.few\""},
        {{"a.csv", "key,en,de\na,%d,%s"}, "has other placeholders than in en"},
        {{"de.po", PO("%d files", "%s")}, "has other placeholders than in its msgid"},
        {{"de.po", PO("No files", "%s")}, "has other placeholders than in its msgid"},
        {{"en.json", "{\"a\": \"{g, select, x {y}}\"}"}, "has ICU's plural or select"},
        {{"tlh.json", "{\"n.one\": \"a\", \"n.other\": \"b\"}"}, "no rule for the plurals of tlh"},
        {{"de.po", PO("", "Plural-Forms: nplurals=2; plural=x;\\n") PO("a", "b")},
         "Plural-Forms is malformed"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case_has(cases[i].files[1], filled_in(&owner, cases[i].files), cases[i].part);
        scope_close(&owner);
    }
}

TEST(what_gets_no_warning)
{
    static const struct {
        const char *files[4], *all;
    } cases[] = {
        {{"a.csv", "key,en,de\nn.one,one,%d\nn.other,%d,%d"}, "<%d>s<%d>s"},
        {{"a.csv", "key,pl,de\nn.one,a,b\nn.few,c,\nn.many,d,\nn.other,,e"}, "<b>s<e>s<e>s<e>s"},
        {{"pl.json", "{\"n.many\": \"a\", \"n.other\": \"b\", \"m_other\": \"c\", \"k_two\": "
                     "\"d\", \"k_other\": \"e\"}"},
         "<a>s<b>s<c>s<d><e>"},
        {{"en.po", PO("title", "%d"), "de.po", PO("title", "%d")}, "<%d>"},
        {{"de.po", PO("n.one", "a") PO("n.other", "b")}, "<a><b>"},
        {{"a.pot",
          PO("",
             "Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n") "msgid \"a\"\nmsgid_plural "
                                                                      "\"b\"\nmsgstr[0] \"\""},
         "<a>s<b>s"},
        {{"tlh.po", PO("", "Plural-Forms: nplurals=1; plural=0;\\n") "msgid \"a\"\nmsgid_plural "
                                                                     "\"b\"\nmsgstr[0] \"c\""},
         "<c>s"},
        {{"a.csv", "key,,en,width\na,,x,5"}, "<x>"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case(cases[i].files[1], filled_in(&owner, cases[i].files), cases[i].all);
        scope_close(&owner);
    }
}

TEST(the_texts_that_a_file_would_draw)
{
    static const char *const cases[][3] = {{"a.c", "f(\"é\\0\\xFF€\");", "é\n\n€"},
                                           {"de.po", PO("a", "") PO("b", "c"), "a\nc\n"},
                                           {"de.yml", "a: b", "b\n"}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        assert_true(is_text_file_name(cases[i][0]));
        assert_case(cases[i][1], texts_in_file(&owner, cases[i][0], span_of(cases[i][1]), NULL),
                    cases[i][2]);
    }
    assert_true(is_text_file_name("a.txt") && !is_text_file_name("a.ttf"));
    scope_close(&owner);
}

RUN_TESTS(WITH(readers), WITH(faults_and_their_lines), WITH(the_tighter_of_two_limits_holds),
          WITH(placeholders), WITH(limits), WITH(languages), WITH(formulas_for_plurals),
          WITH(what_stands_in), WITH(what_gets_no_warning), WITH(the_texts_that_a_file_would_draw))
