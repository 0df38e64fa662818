/* The core's way to and from the disk: separator, decoder, encoder and the CRC that they share. */
#include "channel/fdc_crc16.h"
#include "channel/fdc_format_codes.h"
#include "wd/fdc_wd_core.h"

bool fdc_wd_channel_writing(const fdc_wd_t *wd, fdc_wd_needs_t needs)
{
    return needs.writing || wd->channel.encoder.gate; /* a byte under the gate still ends */
}

static inline fdc_decoder_mode_t decoder_mode(const fdc_wd_t *wd, fdc_wd_needs_t needs)
{
    const bool has_gate = (wd->present & FDC_WD_RG) || fdc_wd_is(wd, FDC_MB89311);

    return (fdc_decoder_mode_t){
        .mfm = fdc_wd_mfm(wd),
        .hunt = needs.hunt,
        .index_hunt = needs.index_hunt,
        .marks_only = needs.marks_only,
        .gate = has_gate && needs.gate && needs.hunt,
    };
}

static inline uint64_t run_dpll(fdc_wd_t *wd, fdc_wd_needs_t needs, uint64_t ticks,
                                fdc_flux_t *flux)
{
    if (!needs.reading) {
        fdc_read_path_clear(&wd->channel.reader, FDC_LEAD_IN_CELLS);
        fdc_flux_skip_to(flux, wd->now + ticks);
        return ticks;
    }
    return fdc_read_path_run(&wd->channel.reader, decoder_mode(wd, needs), needs.hold, wd->now,
                             ticks < UINT32_MAX ? (uint32_t)ticks : UINT32_MAX, flux);
}

/* One tick on which the DPLL does not run. */
static void run_decoder(fdc_wd_t *wd, fdc_wd_needs_t needs, fdc_window_t window)
{
    fdc_decoder_t *decoder = &wd->channel.reader.decoder;

    decoder->out.ready = decoder->has_news = false;
    if (needs.reading)
        fdc_decoder_take(decoder, window.full, window.ends, decoder_mode(wd, needs));
    else
        *decoder = fdc_decoder_cleared(FDC_LEAD_IN_CELLS);
}

static void read_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, fdc_flux_t *flux)
{
    fdc_read_path_t *reader = &wd->channel.reader;
    const bool hunting = needs.gate && needs.hunt;

    if (hunting && !wd->channel.was_hunting)
        needs.gate = false; /* each hunt starts with the read gate closed */
    if (!needs.gate)
        reader->decoder.gate = (fdc_read_gate_t){0};
    wd->channel.was_hunting = hunting;
    needs.marks_only = false; /* this very tick may have ended the hunt */

    const bool outside = wd->features.bare || wd->package.external_vco;
    if (outside || fdc_wd_dpll_rests(wd)) {
        reader->pulse_waiting |= fdc_flux_skip_to(flux, wd->now + 1);
        run_decoder(wd, needs,
                    outside ? fdc_wd_outside_window(wd, needs.reading) : (fdc_window_t){0});
    } else {
        run_dpll(wd, needs, 1, flux);
    }
    fdc_wd_drive(wd, FDC_WD_RG, reader->decoder.gate.open);
}

static void add_to_crc(fdc_wd_t *wd, uint8_t byte, bool first)
{
    wd->channel.crc =
        first ? fdc_crc16_first(fdc_wd_mfm(wd), byte) : fdc_crc16_add(wd->channel.crc, byte);
}

static void feed_encoder(fdc_wd_t *wd, const fdc_wd_tick_t *tick)
{
    fdc_encoder_byte_t byte = {tick->put_value, 0xFF, tick->put != FDC_WD_PUT_NOTHING};

    if (tick->put == FDC_WD_PUT_CRC)
        byte.data = (uint8_t)(wd->channel.crc >> 8);
    wd->channel.taken_first = tick->put == FDC_WD_PUT_CODE &&
                              fdc_format_code(&byte, fdc_wd_mfm(wd), !fdc_wd_is(wd, FDC_FD1771));
    fdc_encoder_take(&wd->channel.encoder, byte);
}

static fdc_encoder_style_t encoder_style(const fdc_wd_t *wd, unsigned shift)
{
    static const struct {
        uint8_t nominal, fm_width, mfm_width;
    } PULSES[] = {
        [FDC_FD1771] = {3, 8, 0},  [FDC_FD179X] = {3, 8, 3}, [FDC_WD177X] = {2, 11, 6},
        [FDC_WD1773] = {2, 11, 6}, [FDC_WD279X] = {6, 8, 4}, [FDC_MB887X] = {3, 8, 4},
        [FDC_MB89311] = {6, 8, 4},
    };
    const unsigned family = wd->features.family;
    const unsigned mfm_width = family == FDC_WD279X && shift ? 3 * shift : PULSES[family].mfm_width;

    return (fdc_encoder_style_t){
        .mfm = fdc_wd_mfm(wd),
        .nominal = PULSES[family].nominal,
        .shift = (uint8_t)shift,
        .width = (uint8_t)(fdc_wd_mfm(wd) ? mfm_width : PULSES[family].fm_width),
        .common_end = fdc_wd_is_177x(wd),
        .tight_gate = family == FDC_FD1771,
        .flags = wd->present & FDC_WD_EARLY,
    };
}

static void write_tick(fdc_wd_t *wd, unsigned shift, const fdc_wd_tick_t *tick)
{
    fdc_encoder_t *encoder = &wd->channel.encoder;
    const fdc_encoder_style_t style = encoder_style(wd, shift);
    const bool gate = encoder->gate;

    if (tick->take)
        feed_encoder(wd, tick);
    fdc_encoder_tick(encoder, &style);
    if (tick->stop_writing)
        *encoder = (fdc_encoder_t){0};
    fdc_wd_drive(wd, FDC_WD_WG, encoder->gate);
    fdc_wd_drive(wd, FDC_WD_WD, encoder->pulse_left > 0);
    fdc_wd_drive(wd, FDC_WD_EARLY, encoder->early);
    fdc_wd_drive(wd, FDC_WD_LATE, encoder->late);

    const bool watched = tick->take || encoder->gate != gate; /* by the CRC, WF or READY */
    fdc_wd_wake_at(wd, wd->now + 1 + (watched ? 0 : fdc_encoder_quiet(encoder, &style)));
}

void fdc_wd_channel_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, unsigned shift,
                         const fdc_wd_tick_t *tick, fdc_flux_t *flux)
{
    const bool writing = fdc_wd_channel_writing(wd, needs);

    if (!needs.reading && !writing)
        wd->channel.crc = FDC_CRC16_PRESET;
    else if (wd->channel.taken)
        add_to_crc(wd, (uint8_t)wd->channel.encoder.data, wd->channel.taken_first);
    else if (tick->byte.ready)
        add_to_crc(wd, tick->byte.data, tick->byte.crc_first);
    wd->channel.taken = tick->take;

    if (writing) {
        write_tick(wd, shift, tick);
    } else {
        wd->channel.encoder = (fdc_encoder_t){0};
        fdc_wd_drive(wd, FDC_WD_WD | FDC_WD_EARLY | FDC_WD_LATE, false);
    }
    fdc_wd_drive(wd, FDC_WD_VFOE_N, !needs.listening);
    read_tick(wd, needs, flux);
}

uint64_t fdc_wd_channel_coast(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    const uint64_t passed = run_dpll(wd, needs, ticks, flux);

    fdc_wd_drive(wd, FDC_WD_RG, wd->channel.reader.decoder.gate.open);
    if (fdc_wd_channel_writing(wd, needs))
        fdc_encoder_skip(&wd->channel.encoder, (uint32_t)passed);
    return passed;
}
