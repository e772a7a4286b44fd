/* Reads a C or C++ file with libclang, which no other file uses.
 *
 * PLACE is a path and the offset at which a token is written, which for the result of a macro is
 * in the macro's definition. Only code under the root folder is described. TYPE is canonical.
 *
 *     include     PATH
 *     member      PLACE RECORD                 `->x` of a library's struct, or of any in a macro
 *     function    PLACE TYPE TYPE...           a definition: its result and its parameters
 *     argument    PLACE CALLEE INDEX TYPE LAST a pointer or function passed to a library. LAST is
 *                                              the call's last argument, if that is a constant
 *     cast        PLACE TYPE                   a pointer that a library's macro casts
 *     prototype   NAME RESULT (TYPE NAME)...   a library function that is called, as it is declared
 *     typedef     NAME TYPE
 *     first       TYPE TYPE                    a struct and its first member
 *     common      NAME                         a global variable with no initial value
 *     diagnostic  PLACE LINE SEVERITY OPTION MESSAGE (PATH LINE of the macro's use)
 *
 * Each CXString is disposed of by the function that prints it. Cursors and locations are used only
 * while their translation unit lives. */
#include "port/reader/reader.h"

#include <clang-c/Index.h>
#include <stdio.h>
#include <string.h>

struct reader {
    CXTranslationUnit unit;
    const char *root;
};

struct place {
    CXFile file;
    unsigned line;
    unsigned offset;
};

static const char *text_of(CXString string) {
    const char *text = clang_getCString(string);
    return text ? text : "";
}

static void fact_string(CXString string) {
    fact_text(text_of(string));
    clang_disposeString(string);
}

static void fact_type(CXType type) {
    fact_string(clang_getTypeSpelling(clang_getCanonicalType(type)));
}

static void fact_file(CXFile file) {
    if (file) {
        fact_string(clang_File_tryGetRealPathName(file));
    } else {
        fact_text("");
    }
}

static void fact_place(struct place place) {
    fact_file(place.file);
    fact_number(place.offset);
}

/* Places. */

static struct place place_of_use(CXSourceLocation location) {
    struct place place = {0};
    clang_getExpansionLocation(location, &place.file, &place.line, NULL, &place.offset);
    return place;
}

/* Before version 19, clang_getSpellingLocation does not look into a macro's definition. The
 * tokenizer does. */
static struct place place_of_spelling(const struct reader *reader, CXSourceLocation location) {
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(reader->unit, clang_getRange(location, location), &tokens, &count);
    if (count > 0) {
        location = clang_getTokenLocation(reader->unit, tokens[0]);
    }
    clang_disposeTokens(reader->unit, tokens, count);
    return place_of_use(location);
}

static struct place place_of(const struct reader *reader, CXCursor cursor) {
    return place_of_spelling(reader, clang_getCursorLocation(cursor));
}

static bool file_is_own(const struct reader *reader, CXFile file) {
    if (!file) {
        return false;
    }
    CXString path = clang_File_tryGetRealPathName(file);
    size_t length = strlen(reader->root);
    bool is_own = strncmp(text_of(path), reader->root, length) == 0 && text_of(path)[length] == '/';
    clang_disposeString(path);
    return is_own;
}

static bool cursor_is_own(const struct reader *reader, CXCursor cursor) {
    return file_is_own(reader, place_of_use(clang_getCursorLocation(cursor)).file);
}

/* Expressions. */

static enum CXChildVisitResult child_keep(CXCursor child, CXCursor parent, CXClientData last) {
    (void)parent;
    *(CXCursor *)last = child;
    return CXChildVisit_Continue;
}

static CXCursor last_child(CXCursor cursor) {
    CXCursor last = clang_getNullCursor();
    clang_visitChildren(cursor, child_keep, &last);
    return last;
}

/* An implicit conversion is an "unexposed" expression. */
static CXCursor without_casts(CXCursor cursor) {
    while (cursor.kind == CXCursor_UnexposedExpr || cursor.kind == CXCursor_ParenExpr ||
           cursor.kind == CXCursor_CStyleCastExpr) {
        CXCursor operand = last_child(cursor);
        if (clang_Cursor_isNull(operand)) {
            break;
        }
        cursor = operand;
    }
    return cursor;
}

static void fact_constant(CXCursor expression) {
    CXEvalResult result = clang_Cursor_Evaluate(expression);
    if (result && clang_EvalResult_getKind(result) == CXEval_Int) {
        fact_number(clang_EvalResult_getAsLongLong(result));
    } else {
        fact_text("");
    }
    if (result) {
        clang_EvalResult_dispose(result);
    }
}

static void member_print(const struct reader *reader, CXCursor cursor) {
    CXCursor field = clang_getCursorReferenced(cursor);
    struct place place = place_of(reader, cursor);
    bool is_in_macro = place.offset != place_of_use(clang_getCursorLocation(cursor)).offset;
    if (field.kind == CXCursor_FieldDecl && file_is_own(reader, place.file) &&
        (is_in_macro || !cursor_is_own(reader, field))) {
        fact_begin("member");
        fact_place(place);
        fact_string(clang_getCursorSpelling(clang_getCursorSemanticParent(field)));
        fact_end();
    }
}

static void argument_print(const struct reader *reader, CXCursor call, int index) {
    CXCursor argument = without_casts(clang_Cursor_getArgument(call, index));
    CXType type = clang_getCanonicalType(clang_getCursorType(argument));
    bool is_function = type.kind == CXType_FunctionProto || type.kind == CXType_FunctionNoProto;
    if (type.kind != CXType_Pointer && !is_function) {
        return;
    }
    fact_begin("argument");
    fact_place(place_of(reader, argument));
    fact_string(clang_getCursorSpelling(call));
    fact_number(index);
    fact_type(type);
    fact_constant(clang_Cursor_getArgument(call, clang_Cursor_getNumArguments(call) - 1));
    fact_end();
}

static void cast_print(const struct reader *reader, CXCursor cast) {
    CXCursor operand = without_casts(cast);
    CXType type = clang_getCanonicalType(clang_getCursorType(operand));
    if (type.kind == CXType_Pointer && !file_is_own(reader, place_of(reader, cast).file)) {
        fact_begin("cast");
        fact_place(place_of(reader, operand));
        fact_type(type);
        fact_end();
    }
}

static void prototype_print(CXCursor function) {
    CXType type = clang_getCanonicalType(clang_getCursorType(function));
    if (type.kind != CXType_FunctionProto || clang_isFunctionTypeVariadic(type)) {
        return;
    }
    fact_begin("prototype");
    fact_string(clang_getCursorSpelling(function));
    fact_string(clang_getTypeSpelling(clang_getCursorResultType(function)));
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++) {
        CXCursor parameter = clang_Cursor_getArgument(function, i);
        fact_string(clang_getTypeSpelling(clang_getCursorType(parameter)));
        fact_string(clang_getCursorSpelling(parameter));
    }
    fact_end();
}

static void call_print(const struct reader *reader, CXCursor call) {
    CXCursor function = clang_getCursorReferenced(call);
    if (function.kind != CXCursor_FunctionDecl || cursor_is_own(reader, function)) {
        return;
    }
    prototype_print(function);
    for (int i = 0; i < clang_Cursor_getNumArguments(call); i++) {
        argument_print(reader, call, i);
    }
}

/* Declarations. */

static void function_print(const struct reader *reader, CXCursor function) {
    if (!clang_isCursorDefinition(function)) {
        return;
    }
    fact_begin("function");
    fact_place(place_of(reader, function));
    fact_type(clang_getCursorResultType(function));
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++) {
        fact_type(clang_getCursorType(clang_Cursor_getArgument(function, i)));
    }
    fact_end();
}

static void typedef_print(CXCursor cursor) {
    fact_begin("typedef");
    fact_string(clang_getCursorSpelling(cursor));
    fact_type(clang_getCursorType(cursor));
    fact_end();
}

static enum CXVisitorResult first_field_print(CXCursor field, CXClientData unused) {
    (void)unused;
    fact_begin("first");
    fact_type(clang_getCursorType(clang_getCursorSemanticParent(field)));
    fact_type(clang_getCursorType(field));
    fact_end();
    return CXVisit_Break;
}

static void variable_print(CXCursor variable) {
    if (clang_getCursorLinkage(variable) == CXLinkage_External &&
        clang_Cursor_getStorageClass(variable) == CX_SC_None &&
        !clang_isCursorDefinition(variable)) {
        fact_begin("common");
        fact_string(clang_getCursorSpelling(variable));
        fact_end();
    }
}

static enum CXChildVisitResult cursor_visit(CXCursor cursor, CXCursor parent, CXClientData reader) {
    if (parent.kind == CXCursor_TranslationUnit && !cursor_is_own(reader, cursor)) {
        return CXChildVisit_Continue;
    }
    switch (cursor.kind) {
    case CXCursor_MemberRefExpr:
        member_print(reader, cursor);
        break;
    case CXCursor_CallExpr:
        call_print(reader, cursor);
        break;
    case CXCursor_CStyleCastExpr:
        cast_print(reader, cursor);
        break;
    case CXCursor_FunctionDecl:
        function_print(reader, cursor);
        break;
    case CXCursor_TypedefDecl:
        typedef_print(cursor);
        break;
    case CXCursor_StructDecl:
        (void)clang_Type_visitFields(clang_getCursorType(cursor), first_field_print, NULL);
        break;
    case CXCursor_VarDecl:
        variable_print(cursor);
        break;
    default:
        break;
    }
    return CXChildVisit_Recurse;
}

/* The whole unit. */

static void inclusion_print(CXFile file, CXSourceLocation *stack, unsigned depth,
                            CXClientData reader) {
    (void)stack;
    (void)depth;
    if (file_is_own(reader, file)) {
        fact_begin("include");
        fact_file(file);
        fact_end();
    }
}

static void diagnostic_print(const struct reader *reader, CXDiagnostic diagnostic) {
    CXSourceLocation location = clang_getDiagnosticLocation(diagnostic);
    struct place use = place_of_use(location);
    struct place place = use.file ? place_of_spelling(reader, location) : use;
    if (!file_is_own(reader, place.file)) {
        place = use;
    }
    fact_begin("diagnostic");
    fact_place(place);
    fact_number(place.line);
    fact_text(clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error ? "error" : "warning");
    fact_string(clang_getDiagnosticOption(diagnostic, NULL));
    fact_string(clang_getDiagnosticSpelling(diagnostic));
    fact_file(use.file);
    fact_number(use.line);
    fact_end();
}

static void unit_print(struct reader *reader) {
    clang_getInclusions(reader->unit, inclusion_print, reader);
    clang_visitChildren(clang_getTranslationUnitCursor(reader->unit), cursor_visit, reader);
    for (unsigned i = 0; i < clang_getNumDiagnostics(reader->unit); i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(reader->unit, i);
        diagnostic_print(reader, diagnostic);
        clang_disposeDiagnostic(diagnostic);
    }
}

bool c_file_read(const char *root, const char *path, const char *const *flags, int flag_count) {
    struct reader reader = {.root = root};
    CXIndex index = clang_createIndex(0, 0);
    enum CXErrorCode error = clang_parseTranslationUnit2(index, path, flags, flag_count, NULL, 0,
                                                         CXTranslationUnit_KeepGoing, &reader.unit);
    if (error == CXError_Success) {
        unit_print(&reader);
        clang_disposeTranslationUnit(reader.unit);
    } else {
        (void)fprintf(stderr, "libclang %s\n",
                      error == CXError_Crashed ? "crashed" : "could not parse the file");
    }
    clang_disposeIndex(index);
    return error == CXError_Success;
}
