#include "support.h"

#include "font/placeholder.h"
#include "formats/strings/translations.h"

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
        {"a.csv", "Names,Texts\nkey,en\na,x", "en/a=x@3"}};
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
        {"a.csv", "key,en\n,x", "2: error: this row has text, but no key"}};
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

RUN_TESTS(WITH(readers), WITH(faults_and_their_lines), WITH(the_tighter_of_two_limits_holds),
          WITH(placeholders))
