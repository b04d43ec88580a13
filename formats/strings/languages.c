#include "formats/strings/languages.h"

#include "host/files.h"
#include "host/words.h"

#include <string.h>
#include <utf8proc.h>

/* All of ISO 639-1, and the languages that software is translated into without one of those. */
static const char codes[] =
    " aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy "
    "da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu "
    "hy hz ia id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb "
    "lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om "
    "or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw "
    "ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu ary "
    "arz ast bal ceb chr ckb cmn cnr crh csb dsb fur gsw haw hmn hsb ilo jbo kab kmr kok lij lmo "
    "mai mni nds nqo nso pap prs rhg sah scn sco smn syr szl tlh tok tzm vec zgh ";

/* A tag, then other codes and names for it. */
static const char *const names[] = {"af,afr,Afrikaans",
                                    "am,amh,Amharic,አማርኛ",
                                    "ar,ara,Arabic,العربية,عربي",
                                    "az,aze,Azerbaijani,Azərbaycan",
                                    "be,bel,Belarusian,Беларуская",
                                    "bg,bul,Bulgarian,Български",
                                    "bn,ben,Bengali,Bangla,বাংলা",
                                    "bs,bos,Bosnian,Bosanski",
                                    "ca,Catalan,Català",
                                    "cs,cz,ces,cze,Czech,Čeština,Česky",
                                    "cy,cym,Welsh,Cymraeg",
                                    "da,dk,dan,Danish,Dansk",
                                    "de,deu,ger,German,Deutsch",
                                    "el,gr,ell,gre,Greek,Ελληνικά",
                                    "en,eng,English",
                                    "eo,epo,Esperanto",
                                    "es,spa,Spanish,Español,Espanol,Castellano",
                                    "et,est,Estonian,Eesti",
                                    "eu,eus,Basque,Euskara",
                                    "fa,fas,Persian,Farsi,فارسی",
                                    "fi,fin,Finnish,Suomi",
                                    "fil,Filipino",
                                    "fr,fra,fre,French,Français,Francais",
                                    "ga,gle,Irish,Gaeilge",
                                    "gl,glg,Galician,Galego",
                                    "gu,guj,Gujarati,ગુજરાતી",
                                    "he,iw,heb,Hebrew,עברית",
                                    "hi,hin,Hindi,हिन्दी,हिंदी",
                                    "hr,hrv,Croatian,Hrvatski",
                                    "hu,hun,Hungarian,Magyar",
                                    "hy,hye,Armenian,Հայերեն",
                                    "id,ind,Indonesian,Bahasa Indonesia",
                                    "is,isl,Icelandic,Íslenska",
                                    "it,ita,Italian,Italiano",
                                    "ja,jp,jpn,Japanese,日本語",
                                    "ka,kat,Georgian,ქართული",
                                    "kk,kaz,Kazakh,Қазақша",
                                    "km,khm,Khmer,ខ្មែរ",
                                    "kn,kan,Kannada,ಕನ್ನಡ",
                                    "ko,kor,Korean,한국어",
                                    "lo,Lao,ລາວ",
                                    "lt,lit,Lithuanian,Lietuvių",
                                    "lv,lav,Latvian,Latviešu",
                                    "mk,mkd,Macedonian,Македонски",
                                    "ml,mal,Malayalam,മലയാളം",
                                    "mn,Mongolian,Монгол",
                                    "mr,Marathi,मराठी",
                                    "ms,msa,Malay,Bahasa Melayu",
                                    "mt,mlt,Maltese,Malti",
                                    "my,mya,Burmese,မြန်မာ",
                                    "nb,nob,Bokmål",
                                    "ne,nep,Nepali,नेपाली",
                                    "nl,nld,dut,Dutch,Nederlands",
                                    "nn,nno,Nynorsk",
                                    "no,nor,Norwegian,Norsk",
                                    "pa,Punjabi,ਪੰਜਾਬੀ",
                                    "pl,pol,Polish,Polski",
                                    "ps,pus,Pashto,پښتو",
                                    "pt,por,Portuguese,Português,Portugues",
                                    "pt-BR,Brazilian Portuguese",
                                    "ro,ron,Romanian,Română",
                                    "ru,rus,Russian,Русский",
                                    "si,Sinhala,සිංහල",
                                    "sk,slk,slo,Slovak,Slovenčina",
                                    "sl,slv,Slovenian,Slovene,Slovenščina",
                                    "sq,sqi,Albanian,Shqip",
                                    "sr,srp,Serbian,Српски,Srpski",
                                    "sv,swe,Swedish,Svenska",
                                    "sw,swa,Swahili,Kiswahili",
                                    "ta,tam,Tamil,தமிழ்",
                                    "te,Telugu,తెలుగు",
                                    "th,tha,Thai,ไทย",
                                    "tl,tgl,Tagalog",
                                    "tr,tur,Turkish,Türkçe",
                                    "uk,ua,ukr,Ukrainian,Українська",
                                    "ur,urd,Urdu,اردو",
                                    "uz,uzb,Uzbek,Oʻzbek",
                                    "vi,vie,Vietnamese,Tiếng Việt",
                                    "yi,yid,Yiddish,ייִדיש",
                                    "yue,Cantonese,粵語",
                                    "zh,cn,zho,chi,Chinese,中文",
                                    "zh-Hans,chs,Simplified Chinese,简体中文",
                                    "zh-Hant,cht,Traditional Chinese,繁體中文"};

static const char *const qualifiers[] = {
    "Hans,Simplified,简体", "Hant,Traditional,繁體", "BR,Brazil,Brasil,Brazilian",
    "Latn,Latin",           "Cyrl,Cyrillic",         "valencia"};

static int32_t take_folded(const char **text)
{
    int32_t code = 0;
    utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)*text, -1, &code);
    *text += length > 0 ? length : 1;
    return utf8proc_tolower(code);
}

static bool is_same_name(const char *name, const char *word, size_t length)
{
    const char *end = word + length;
    while (word < end && *name && *name != ',')
        if (take_folded(&name) != take_folded(&word))
            return false;
    return word == end && (!*name || *name == ',');
}

/* The first name in the row that has this one, or null. */
static const char *first_name_of(scope *owner, const char *const *rows, size_t count,
                                 const char *word, size_t length)
{
    for (size_t i = 0; i < count; i++)
        for (const char *name = rows[i]; name;
             name = strchr(name, ',') ? strchr(name, ',') + 1 : NULL)
            if (is_same_name(name, word, length))
                return scope_copy(owner, rows[i], strcspn(rows[i], ","));
    return NULL;
}

bool language_is_among(const char *tag, const char *among)
{
    char wanted[6] = " ";
    size_t length = strcspn(tag, "-");
    if (length < 2 || length > 3)
        return false;
    for (size_t i = 0; i < length; i++)
        wanted[i + 1] = lower_case(tag[i]);
    wanted[length + 1] = ' ';
    return strstr(among, wanted);
}

static const char *plain_language(scope *owner, const char *word, size_t length)
{
    const char *named = first_name_of(owner, names, COUNT_OF(names), word, length);
    char *code = named || length > 3 ? NULL : scope_alloc(owner, length + 1, 1);
    for (size_t i = 0; code && i < length; i++)
        code[i] = lower_case(word[i]);
    return code && !strchr(code, '-') && language_is_among(code, codes) ? code : named;
}

/* A region, or a script. Other words of four letters, as in id_text, are none. */
static const char *subtag(scope *owner, const char *word, size_t length)
{
    static const char *const scripts[] = {"Arab", "Cyrl", "Deva", "Guru", "Hans", "Hant",
                                          "Hebr", "Jpan", "Kore", "Latn", "Mong", "Tfng"};
    if (length == 2 && is_letter(word[0]) && is_letter(word[1]))
        return scope_format(owner, "%c%c", upper_case(word[0]), upper_case(word[1]));
    if (length == 3 && strspn(word, "0123456789") >= 3)
        return scope_copy(owner, word, length);
    const char *script = first_name_of(owner, scripts, COUNT_OF(scripts), word, length);
    return script ? script : first_name_of(owner, qualifiers, COUNT_OF(qualifiers), word, length);
}

/* As in pt_BR, zh-Hans-CN, sr@latin or de_DE.UTF-8. */
static const char *tag_of_parts(scope *owner, const char *word)
{
    size_t length = strcspn(word, "-_@");
    const char *tag = plain_language(owner, word, length);
    /* A code that is not listed needs a region, and one that is no language as in app_DE. */
    bool may_be_rare = !tag && length == 3 && word[3] && word[4] >= 'A' && word[4] <= 'Z' &&
                       !plain_language(owner, word + 4, strcspn(word + 4, "-_@."));
    tag = may_be_rare && strspn(word, "abcdefghijklmnopqrstuvwxyz") == 3
              ? scope_copy(owner, word, 3)
              : tag;
    for (word += length; tag && *word && !starts_with_word(word, ".utf"); word += length) {
        length = strcspn(++word, "-_@.");
        const char *part = subtag(owner, word, length);
        tag = part ? scope_format(owner, "%s-%s", tag, part) : NULL;
    }
    return tag;
}

/* As in "German (de)" or "English (United States)". */
static const char *tag_with_brackets(scope *owner, const char *word, const char *bracket)
{
    size_t length = (size_t)(bracket - word);
    const char *inside = scope_copy(owner, bracket + 1, strcspn(bracket + 1, ")]"));
    const char *outer = plain_language(owner, word, length - (length && bracket[-1] == ' '));
    const char *inner = tag_of_parts(owner, inside);
    if (!outer || (inner && !strncmp(inner, outer, 2)))
        return inner;
    const char *part = subtag(owner, inside, strlen(inside));
    return scope_format(owner, "%s-%s", outer, part ? part : inside);
}

const char *language_tag(scope *owner, const char *word)
{
    enum { LONGEST = 80 };
    if (strlen(word) > LONGEST)
        return NULL;
    const char *bracket = strpbrk(word, "([");
    return bracket ? tag_with_brackets(owner, word, bracket) : tag_of_parts(owner, word);
}

const char *language_in_heading(scope *owner, const char *heading)
{
    const char *tag = language_tag(owner, heading);
    /* "String ID" and "Item no" are not Indonesian and Norwegian. */
    for (const char *at = strpbrk(heading, "_. "); !tag && at; at = strpbrk(at + 1, "_. "))
        if (!same_word(at + 1, "id") && !same_word(at + 1, "no"))
            tag = language_tag(owner, at + 1);
    return tag;
}

static const char *parent_of(scope *owner, const char *path)
{
    size_t length = strlen(path_folder(owner, path));
    return scope_copy(owner, path, length ? length - 1 : 0);
}

const char *language_in_path(scope *owner, const char *path)
{
    const char *stem = path_stem(owner, path);
    const char *folder = parent_of(owner, path);
    const char *above = path_base(parent_of(owner, folder));
    buffer candidates = buffer_in(owner);
    if (same_word(path_base(folder), "LC_MESSAGES"))
        buffer_add_string(&candidates, above);
    buffer_add_string(&candidates, stem);
    for (const char *at = strpbrk(stem, "._-"); at; at = strpbrk(at + 1, "._-"))
        buffer_add_string(&candidates, at + 1);
    buffer_add_string(&candidates, path_base(folder));
    buffer_add_string(&candidates, scope_copy(owner, stem, strcspn(stem, "._-")));
    buffer_add_string(&candidates, above);
    BUFFER_EACH (const char *, candidate, &candidates)
        if (language_tag(owner, *candidate))
            return *candidate;
    return stem;
}

bool language_is_right_to_left(const char *tag)
{
    if (strstr(tag, "-Arab") || strstr(tag, "-Hebr"))
        return true;
    return !strstr(tag, "-Latn") && !strstr(tag, "-Deva") &&
           language_is_among(tag,
                             " ar ary arz bal ckb dv fa he ks nqo prs ps rhg sd syr ug ur yi ");
}
