#include "fontconv/winfont/freetype.h"

#include FT_PARAMETER_TAGS_H

#define FREETYPE_SYMBOL(name) LIBRARY_SYMBOL(FreeType, name)
static const LibrarySymbol symbols[] = {FREETYPE_FUNCTIONS(FREETYPE_SYMBOL)};
static const SharedLibrary library = {"libfreetype.so.6", "drawing this font needs FreeType",
                                      "libfreetype6", symbols, COUNT_OF(symbols)};

bool freetype_open(FreeType *freetype, Error *error)
{
    if (freetype->library)
        return true;
    if (!shared_library_load(&library, freetype, error))
        return false;
    return freetype->FT_Init_FreeType(&freetype->library) == 0 ||
           FAIL(error, "FreeType does not start");
}

void freetype_close(FreeType *freetype)
{
    if (freetype->library)
        freetype->FT_Done_FreeType(freetype->library);
    freetype->library = NULL;
}

bool freetype_open_face(const FreeType *freetype, const char *path, long index, FaceNames names,
                        FT_Face *face, Error *error)
{
    FT_Parameter parameter = {.tag = FT_PARAM_TAG_IGNORE_TYPOGRAPHIC_FAMILY};
    FT_Open_Args arguments = {.flags = FT_OPEN_PATHNAME | FT_OPEN_PARAMS,
                              .pathname = (char *)path,
                              .num_params = names == NAMES_OF_WINDOWS,
                              .params = &parameter};
    FT_Error status = freetype->FT_Open_Face(freetype->library, &arguments, index, face);
    if (status == FT_Err_Cannot_Open_Resource)
        return FAIL(error, "the file cannot be opened");
    if (status == FT_Err_Unknown_File_Format)
        return FAIL(error, "the file is damaged, or no TrueType, OpenType or bitmap font");
    if (status == FT_Err_Invalid_Argument && index > 0)
        return FAIL(error, "the file has no face %ld; faces count from 0", index);
    return status == 0 || FAIL(error, "the font is damaged (FreeType error %d)", status);
}
