/* The datasheets of the parts that do not have the WD core. */
#include "fdc/765.h"
#include "fdc/upd372.h"
#include "parts/fdc_parts.h"

static const fdc_pin_name_t TC8569AF_PINS[] = {
    {"reset", FDC_765_RESET},   {"dack2_n", FDC_765_DACK_N},  {"dmatc", FDC_765_TC},
    {"rdt_n", FDC_765_RDT_N},   {"idx_n", FDC_765_IDX_N},     {"rdy_n", FDC_765_RDY_N},
    {"wp_n", FDC_765_WP_N},     {"tk0_n", FDC_765_TK0_N},     {"dskchg_n", FDC_765_DSKCHG_N},
    {"idsel", FDC_765_IDSEL},   {"cds", FDC_765_CDS},         {"la", FDC_765_LA},
    {"shen_n", FDC_765_SHEN_N}, {"sha", FDC_765_SHA},         {"shb", FDC_765_SHB},
    {"fvfo", FDC_765_FVFO},     {"srsel_n", FDC_765_SRSEL_N}, {"mode", FDC_765_MODE},
    {"drq2", FDC_765_DRQ},      {"intrq", FDC_765_INTRQ},     {"request_oe", FDC_765_REQUEST_OE},
    {"stp", FDC_765_STP},       {"dr", FDC_765_DR},           {"we", FDC_765_WE},
    {"wdt1", FDC_765_WDT1},     {"hs", FDC_765_HS},           {"hl", FDC_765_HL},
    {"ds0", FDC_765_DS0},       {"ds1", FDC_765_DS1},         {"men0", FDC_765_MEN0},
    {"men1", FDC_765_MEN1},     {"mdsl0", FDC_765_MDSL0},     {"mdsl1", FDC_765_MDSL1},
    {"lwden", FDC_765_LWDEN},   {"mfm", FDC_765_MFM},         {"rw_sk", FDC_765_RW_SK},
    {"stnby", FDC_765_STNBY},   {"enid", FDC_765_ENID},       {"c4", FDC_765_C4},
    {"c6", FDC_765_C6},         {"xrate", FDC_765_XRATE},     {NULL, 0},
};

static const fdc_pin_name_t UPD765A_PINS[] = {
    {"reset", FDC_765_RESET},
    {"dack_n", FDC_765_DACK_N},
    {"tc", FDC_765_TC},
    {"rdt_n", FDC_765_RDT_N},
    {"idx_n", FDC_765_IDX_N},
    {"rdy_n", FDC_765_RDY_N},
    {"wp_n", FDC_765_WP_N},
    {"tk0_n", FDC_765_TK0_N},
    {"two_side_n", FDC_765_TWO_SIDE_N},
    {"fault_n", FDC_765_FAULT_N},
    {"precomp", FDC_765_PRECOMP},
    {"drq", FDC_765_DRQ},
    {"intrq", FDC_765_INTRQ},
    {"stp", FDC_765_STP},
    {"dr", FDC_765_DR},
    {"we", FDC_765_WE},
    {"wdt1", FDC_765_WDT1},
    {"hs", FDC_765_HS},
    {"hl", FDC_765_HL},
    {"ds0", FDC_765_DS0},
    {"ds1", FDC_765_DS1},
    {"mfm", FDC_765_MFM},
    {"rw_sk", FDC_765_RW_SK},
    {"fr", FDC_765_FR},
    {"lct", FDC_765_LCT},
    {NULL, 0},
};

static const fdc_pin_name_t UPD372_PINS[] = {
    {"rst", FDC_372_RST},
    {"idx", FDC_372_IDX},
    {"wft", FDC_372_WFT},
    {"t00", FDC_372_T00},
    {"rya", FDC_372_RYA},
    {"ryb", FDC_372_RYB},
    {"raw_read_n", FDC_372_RAW_READ_N},
    {"rck", FDC_372_RCK},
    {"rd", FDC_372_RD},
    {"wck", FDC_372_WCK},
    {"req", FDC_372_REQ},
    {"cks", FDC_372_CKS},
    {"awl", FDC_372_AWL},
    {"wd", FDC_372_WD},
    {"we", FDC_372_WE},
    {"hld", FDC_372_HLD},
    {"lct", FDC_372_LCT},
    {"wfr", FDC_372_WFR},
    {"sid", FDC_372_SID},
    {"sos", FDC_372_SOS},
    {"ua0", FDC_372_UA0},
    {"ua1", FDC_372_UA1},
    {"ub0", FDC_372_UB0},
    {"ub1", FDC_372_UB1},
    {NULL, 0},
};

const fdc_sheet_t FDC_TC8569AF_SHEET = {.timing = "tc8569af",
                                        .table_hz = 16000000,
                                        .ticks_per_clk = 1,
                                        .bus = FDC_BUS_PC_AT,
                                        .address_bits = 3,
                                        .pins = TC8569AF_PINS,
                                        .core = FDC_CORE_765,
                                        .bus_pins = FDC_765_RESET | FDC_765_DACK_N | FDC_765_TC,
                                        .family_765 = FDC_TC8569AF};

const fdc_sheet_t FDC_765_SHEET = {.timing = "tc8569af",
                                   .table_hz = 16000000,
                                   .ticks_per_clk = 2,
                                   .bus = FDC_BUS_765,
                                   .address_bits = 1,
                                   .pins = UPD765A_PINS,
                                   .core = FDC_CORE_765,
                                   .bus_pins = FDC_765_DACK_N,
                                   .family_765 = FDC_TC8569AF_CORE};

const fdc_sheet_t FDC_UPD765A_SHEET = {.timing = "upd765a",
                                       .table_hz = 16000000,
                                       .ticks_per_clk = 2,
                                       .bus = FDC_BUS_765,
                                       .address_bits = 1,
                                       .pins = UPD765A_PINS,
                                       .core = FDC_CORE_765,
                                       .bus_pins = FDC_765_DACK_N,
                                       .family_765 = FDC_UPD765A};

const fdc_sheet_t FDC_UPD372_SHEET = {.timing = "upd372",
                                      .table_hz = 16000000,
                                      .ticks_per_clk = 8,
                                      .bus = FDC_BUS_372,
                                      .address_bits = 3,
                                      .pins = UPD372_PINS,
                                      .core = FDC_CORE_372};

const fdc_sheet_t FDC_SEPARATOR_SHEET = {
    .table_hz = 8000000, .ticks_per_clk = 1, .pins = FDC_SEPARATOR_PINS};
const fdc_sheet_t FDC_WD9216_SHEET = {
    .timing = "wd9216", .table_hz = 8000000, .ticks_per_clk = 1, .pins = FDC_WD9216_PINS};
const fdc_sheet_t FDC_WD2143_SHEET = {
    .timing = "wd2143", .table_hz = 16000000, .ticks_per_clk = 1, .pins = FDC_WD2143_PINS};
const fdc_sheet_t FDC_WD1691_SHEET = {
    .timing = "wd1691", .table_hz = 16000000, .ticks_per_clk = 1, .pins = FDC_WD1691_PINS};
const fdc_sheet_t FDC_DM1883_SHEET = {
    .timing = "dm1883", .table_hz = 4000000, .ticks_per_clk = 2, .pins = FDC_DM1883_PINS};
