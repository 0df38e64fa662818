/* Each format's names, loader and saver. */
#include "image/fdc_formats.h"

#include <ctype.h>
#include <string.h>

static const char CONVERT[] = "convert it to SCP or HFE with HxC's software or MAME's floptool";
static const char UNPACK[] = "unpack it, and give the image that it holds";

/* Its signature ends in a NUL. */
static bool is_stx(const fdc_loader_t *loader)
{
    return loader->size >= sizeof "RSY" && memcmp(loader->at, "RSY", sizeof "RSY") == 0;
}

static bool is_anything(const fdc_loader_t *loader)
{
    (void)loader;
    return true;
}

/* clang-format off */
static const fdc_format_t FORMATS[] = {
    {.name = "STX (Pasti)", .looks_like = is_stx, .known_by = "`RSY\\x00`",
     .advice = "convert it to SCP or HFE with HxC's software"},
    {.name = "IPF or CT Raw", .signatures = {"CAPS"}, .advice = CONVERT},
    {.name = "86F", .signatures = {"86BF"}, .advice = "save it in another format from 86Box"},
    {.name = "MFI", .signatures = {"MAMEFLOPPYIMAGE", "MESSFLOPPYIMAGE"}, .advice = CONVERT},
    {.name = "HxC MFM", .signatures = {"HXCMFM"}, .advice = CONVERT},
    {.name = "PCE's PRI", .signatures = {"PRI "}, .advice = "convert it with PCE's tools"},
    {.name = "PCE's PSI", .signatures = {"PSI "}, .advice = "convert it with PCE's tools"},
    {.name = "WOZ", .signatures = {"WOZ1", "WOZ2"}, .advice = CONVERT},
    {.name = "A2R", .signatures = {"A2R2", "A2R3"}, .advice = CONVERT},
    {.name = "CopyQM", .signatures = {"CQ\x14"}, .advice = "convert it to IMD with libdsk's dsktrans"},
    {.name = "Compressed UDI", .signatures = {"udi!"}, .advice = "save it again without compression"},
    {.name = "SAD", .signatures = {"Aley's disk backup"}, .advice = "convert it to EDSK with SAMdisk"},
    {.name = "gzip", .signatures = {"\x1F\x8B\x08"}, .advice = UNPACK},
    {.name = "zip", .signatures = {"PK\x03\x04"}, .advice = UNPACK},

    {.name = "SCL", .signatures = {"SINCLAIR"}, .load = fdc_scl_load},

    {.name = "MSA", .looks_like = fdc_looks_like_msa, .load = fdc_msa_load,
     .extensions = ".msa ", .save = fdc_msa_save},

    {.name = "VDK", .looks_like = fdc_looks_like_vdk, .load = fdc_vdk_load},

    {.name = "SCP", .signatures = {"SCP"}, .load = fdc_scp_load,
     .extensions = ".scp ", .save = fdc_scp_save, .saves_flux = true},

    {.name = "HFE", .signatures = {"HXCPICFE", "HXCHFEV3"}, .load = fdc_hfe_load,
     .extensions = ".hfe ", .save = fdc_hfe_save, .read_back = true},

    {.name = "IMD", .signatures = {"IMD "}, .load = fdc_imd_load,
     .extensions = ".imd ", .save = fdc_imd_save, .read_back = true},

    {.name = "DSK, EDSK", .signatures = {"MV - CPC", "EXTENDED"}, .load = fdc_edsk_load,
     .extensions = ".dsk .edsk ", .save = fdc_edsk_save, .read_back = true},

    {.name = "FDI", .signatures = {"FDI"}, .load = fdc_fdi_load},

    {.name = "UDI", .signatures = {"UDI!"}, .load = fdc_udi_load},

    {.name = "TD0", .looks_like = fdc_looks_like_td0, .load = fdc_td0_load},

    {.name = "D88", .looks_like = fdc_looks_like_d88, .load = fdc_d88_load,
     .extensions = ".d88 .d77 ", .save = fdc_d88_save, .read_back = true},

    {.name = "DMK", .looks_like = fdc_looks_like_dmk, .load = fdc_dmk_load,
     .extensions = ".dmk ", .save = fdc_dmk_save, .read_back = true},

    {.name = "JV3", .looks_like = fdc_looks_like_jv3, .load = fdc_jv3_load,
     .extensions = ".jv3 ", .save = fdc_jv3_save, .read_back = true},

    {.name = "KryoFlux", .looks_like = fdc_looks_like_kryoflux, .load = fdc_kryoflux_load},

    {.name = "JVC", .looks_like = fdc_looks_like_jvc, .load = fdc_jvc_load,
     .known_by = "`.jvc` or `.os9`; `.dsk` and its size"},

    {.name = "Raw", .looks_like = is_anything, .load = fdc_raw_load,
     .known_by = "its extension, boot sector or size", .save = fdc_raw_save,
     .extensions = ".img .ima .bin .st .trd .ssd .dsd .ads .adm .adl .adf .mgt .d81 .jv1 .jvc .os9 "},
};
/* clang-format on */

const fdc_format_t *fdc_format_at(size_t index)
{
    return index < sizeof FORMATS / sizeof FORMATS[0] ? &FORMATS[index] : NULL;
}

static bool is_listed(const char *extension, const char *list)
{
    for (; *list; list = strchr(list, ' ') + 1) {
        size_t i = 0;

        while (list[i] != ' ' && tolower((unsigned char)extension[i]) == list[i])
            i++;
        if (list[i] == ' ' && extension[i] == '\0')
            return true;
    }
    return false;
}

bool fdc_has_extension(const char *path, const char *list)
{
    const char *extension = strrchr(path, '.');

    return extension && is_listed(extension, list);
}
