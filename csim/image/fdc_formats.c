#include "image/fdc_formats.h"

static bool is_anything(const fdc_loader_t *loader)
{
    (void)loader;
    return true;
}

/* clang-format off */
static const fdc_format_t FORMATS[] = {
    {.name = "SCP", .signatures = {"SCP"}, .load = fdc_scp_load,
     .extensions = ".scp ", .save = fdc_scp_save, .saves_flux = true},

    {.name = "HFE", .signatures = {"HXCPICFE", "HXCHFEV3"}, .load = fdc_hfe_load,
     .extensions = ".hfe ", .save = fdc_hfe_save, .read_back = true},

    {.name = "IMD", .signatures = {"IMD "}, .load = fdc_imd_load,
     .extensions = ".imd ", .save = fdc_imd_save, .read_back = true},

    {.name = "DSK, EDSK", .signatures = {"MV - CPC", "EXTENDED"}, .load = fdc_edsk_load,
     .extensions = ".dsk .edsk ", .save = fdc_edsk_save, .read_back = true},

    {.name = "D88", .looks_like = fdc_looks_like_d88, .load = fdc_d88_load,
     .extensions = ".d88 .d77 ", .save = fdc_d88_save, .read_back = true},

    {.name = "DMK", .looks_like = fdc_looks_like_dmk, .load = fdc_dmk_load},

    {.name = "KryoFlux", .looks_like = fdc_looks_like_kryoflux, .load = fdc_kryoflux_load},

    {.name = "Raw", .looks_like = is_anything, .load = fdc_raw_load,
     .extensions = ".img .ima .st .bin .trd .ssd .mgt ", .save = fdc_raw_save},
};
/* clang-format on */

const fdc_format_t *fdc_format_at(size_t index)
{
    return index < sizeof FORMATS / sizeof FORMATS[0] ? &FORMATS[index] : NULL;
}
