#include "formats/c_writer/source.h"

#include "host/words.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

/* Keywords of C and C++, and likely file names that the C library or a compiler has taken. */
static const char taken[] =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await"
    " co_return co_yield compl concept const const_cast consteval constexpr constinit continue"
    " decltype default delete do double dynamic_cast else enum explicit export extern false float"
    " for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator"
    " or or_eq private protected public register reinterpret_cast requires restrict return short"
    " signed sizeof static static_assert static_cast struct switch template this thread_local throw"
    " true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void"
    " volatile while xor xor_eq"
    " abort abs access alarm assert bit boolean byte clock close cos delay div errno error exit exp"
    " floor free gamma index init j0 j1 link linux log loop main map max min nan open pause pipe "
    "pow"
    " printf puts rand random read remove rename rewind round select send setup signal sin sleep"
    " sqrt std sync system tan time times tone unix wait word write y0 y1"
    /* NAME_WIDTH would be one of <stdint.h>'s or <limits.h>'s macros. */
    " int8 int16 int32 int64 uint8 uint16 uint32 uint64 uint intmax uintmax intptr uintptr ptrdiff"
    " schar uchar shrt ushrt ulong llong ullong sig_atomic size wchar wint ";

/* More of the C library. A user may still ask for one of these, but none is made from a file name.
 */
static const char library_names[] =
    " alloca asctime atexit atof atoi atol atoll bcmp bcopy bsearch bzero calloc clearerr ctime "
    "difftime"
    " execl execle execlp execv execve execvp fclose feof ferror fflush ffs fgetc fgetpos fgets "
    "fopen fork"
    " fprintf fputc fputs fread freopen fscanf fseek fsetpos ftell fwrite getc getchar getenv "
    "getline gets gettext"
    " gmtime isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct "
    "isspace"
    " isupper isxdigit itoa kill labs ldiv llabs lldiv localeconv localtime longjmp ltoa malloc "
    "mblen mbstowcs"
    " mbtowc memchr memcmp memcpy memmove mempcpy memset mktime offsetof perror putc putchar qsort "
    "raise realloc"
    " rindex scanf setbuf setjmp setlocale setvbuf snprintf sprintf srand sscanf stderr stdin "
    "stdout stpcpy"
    " strcasecmp strcat strchr strcmp strcoll strcpy strcspn strdup strerror strftime strlen "
    "strncasecmp"
    " strncat strncmp strncpy strndup strnlen strpbrk strrchr strspn strstr strtod strtof strtok "
    "strtol"
    " strtold strtoll strtoul strtoull strxfrm tmpfile tmpnam toascii tolower toupper ungetc utoa "
    "vfprintf"
    " vfscanf vprintf vscanf vsnprintf vsprintf vsscanf wcscmp wcscpy wcslen wcstombs wctomb ";

/* Likewise, and each also with an f or an l at its end. */
static const char mathematics[] =
    " acos acosh asin asinh atan atan2 atanh cabs carg cbrt ccos ceil cexp cimag clog conj "
    "copysign cos"
    " cosh cpow cproj creal csin csqrt ctan drem erf erfc exp exp10 exp2 expm1 fabs fdim finite "
    "floor fma fmax fmin fmod frexp"
    " hypot ilogb isfinite isinf isnan isnormal jn ldexp lgamma llrint llround log log10 log1p "
    "log2 logb lrint"
    " lround modf nan nearbyint nextafter nexttoward pow remainder remquo rint round scalb scalbln "
    "scalbn"
    " signbit significand sin sincos sinh sqrt tan tanh tgamma trunc yn ";

static bool is_listed(const char *list, const char *name, size_t length)
{
    char word[32];
    return snprintf(word, sizeof word, " %.*s ", (int)length, name) < (int)sizeof word &&
           strstr(list, word);
}

static bool is_in_library(const char *name)
{
    size_t length = strlen(name);
    return is_listed(library_names, name, length) || is_listed(mathematics, name, length) ||
           (length && strchr("fl", name[length - 1]) && is_listed(mathematics, name, length - 1));
}

static bool is_taken(const char *name)
{
    size_t length = strlen(name);
    if (length > 2 && !strcmp(name + length - 2, "_t"))
        return true;
    return starts_with_word(name, "lcdp_") || is_listed(taken, name, length);
}

bool c_name_is_legal(const char *name)
{
    for (const char *at = name; *at; at++)
        if (!is_word_character(*at))
            return false;
    return is_letter(*name) && !is_taken(name);
}

static void end_word(buffer *name)
{
    if (name->size && name->bytes[name->size - 1] != '_')
        buffer_byte(name, '_');
}

static void add_letter(buffer *name, int32_t code)
{
    int32_t parts[8];
    int boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(
        code, parts, COUNT_OF(parts),
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK | UTF8PROC_CASEFOLD, &boundary);
    for (utf8proc_ssize_t i = 0; i < count && count <= (utf8proc_ssize_t)COUNT_OF(parts); i++) {
        if (is_letter(parts[i]) || is_digit(parts[i])) {
            buffer_byte(name, (unsigned)parts[i]);
            continue;
        }
        end_word(name);
        /* Letters and symbols with no Latin form keep names apart by their number. */
        utf8proc_category_t category = utf8proc_category(parts[i]);
        if (parts[i] > 0x7F &&
            (category <= UTF8PROC_CATEGORY_LO || category == UTF8PROC_CATEGORY_SO))
            buffer_printf(name, "u%04x_", parts[i]);
    }
}

/* A byte that is not UTF-8 reads as '?'. */
static int32_t take_character(const char **text)
{
    int32_t code;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &code);
    *text += length > 0 ? length : 1;
    return length > 0 ? code : '?';
}

const char *c_name_from(scope *owner, const char *text, const char *kind)
{
    buffer name = buffer_in(owner);
    while (*text)
        add_letter(&name, take_character(&text));
    if (name.size && name.bytes[name.size - 1] == '_')
        buffer_truncate(&name, name.size - 1);
    const char *plain = buffer_text(&name);
    if (!kind || (c_name_is_legal(plain) && !is_in_library(plain)))
        return plain;
    if (!*plain)
        return c_name_is_legal(kind) ? kind : scope_format(owner, "%s_data", kind);
    if (is_digit(*plain) || starts_with_word(plain, "lcdp_"))
        return scope_format(owner, "%s_%s", kind, plain);
    return scope_format(owner, "%s_%s", plain, kind);
}

const char *c_upper(scope *owner, const char *name)
{
    buffer upper = buffer_in(owner);
    for (; *name; name++)
        buffer_byte(&upper, is_word_character(*name) ? (uint8_t)upper_case(*name) : '_');
    return buffer_text(&upper);
}

void c_comment_text(buffer *to, const char *text)
{
    for (int32_t last = '*'; *text;) {
        const char *start = text;
        int32_t code = take_character(&text);
        utf8proc_category_t category = utf8proc_category(code);
        bool prints = category != UTF8PROC_CATEGORY_CN && category <= UTF8PROC_CATEGORY_ZS;
        code = prints ? code : '?';
        /* Keeps apart both comment marks, and the two question marks of a trigraph. */
        if ((last == '*' && code == '/') || (last == '/' && code == '*') ||
            (last == '?' && code == '?'))
            buffer_byte(to, ' ');
        if (code == '?')
            buffer_byte(to, '?');
        else
            buffer_add(to, start, (size_t)(text - start));
        last = code;
    }
}
