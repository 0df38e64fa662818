/* The core's way to and from the disk: separator, decoder, shift register, encoder, and the CRC. */
#include "channel/fdc_crc16.h"
#include "channel/fdc_format_codes.h"
#include "wd/fdc_wd_bit_clock.h"

static inline fdc_decoder_mode_t decoder_mode(const fdc_wd_t *wd, fdc_wd_needs_t needs, bool mfm)
{
    return (fdc_decoder_mode_t){
        .mfm = mfm,
        .hunt = needs.hunt,
        .index_hunt = needs.index_hunt,
        .marks_only = needs.marks_only,
        .gate = needs.gate && needs.hunt && fdc_wd_has(wd, FDC_WD_NEEDS_ZEROS),
        .wd_rules = true,
        .loose_fm_ids = fdc_wd_has(wd, FDC_WD_LOOSE_FM_IDS),
        .deaf = needs.deaf,
        .bits = wd->wants_beats,
    };
}

static inline uint64_t run_dpll(fdc_wd_t *wd, fdc_wd_needs_t needs, bool mfm, uint64_t ticks,
                                fdc_flux_t *flux)
{
    if (!needs.reading) {
        fdc_read_path_clear(&wd->channel.reader, fdc_lead_in_cells(&wd->channel.reader.dpll));
        fdc_flux_skip_to(flux, wd->now + ticks);
        return ticks;
    }
    return fdc_read_path_run(&wd->channel.reader, decoder_mode(wd, needs, mfm), needs.hold, wd->now,
                             ticks < UINT32_MAX ? (uint32_t)ticks : UINT32_MAX, flux);
}

/* One tick on which the DPLL does not run. */
static void run_decoder(fdc_wd_t *wd, fdc_wd_needs_t needs, bool mfm, fdc_window_t window)
{
    fdc_decoder_t *decoder = &wd->channel.reader.decoder;

    decoder->out.ready = false;
    decoder->has_news = false;
    if (needs.reading)
        fdc_decoder_take(decoder, window.full, window.ends, decoder_mode(wd, needs, mfm));
    else
        *decoder = fdc_decoder_cleared(fdc_lead_in_cells(&wd->channel.reader.dpll));
    wd->channel.reader.bit_ended = window.ends && fdc_decoder_between_bits(decoder);
}

static void read_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, bool mfm, fdc_flux_t *flux)
{
    fdc_read_path_t *reader = &wd->channel.reader;
    const bool hunting = needs.gate && needs.hunt;

    if (hunting && !wd->channel.was_hunting)
        needs.gate = false; /* each hunt starts with the read gate closed */
    if (!needs.gate)
        reader->decoder.gate = (fdc_read_gate_t){0};
    wd->channel.was_hunting = hunting;
    needs.marks_only = false; /* this very tick may have ended the hunt */

    const bool outside = fdc_wd_separator_is_outside(wd);
    if (outside || fdc_wd_dpll_rests(wd)) {
        reader->pulse_waiting |= fdc_flux_skip_to(flux, wd->now + 1);
        run_decoder(wd, needs, mfm,
                    outside ? fdc_wd_outside_window(wd, needs.reading) : (fdc_window_t){0});
    } else {
        run_dpll(wd, needs, mfm, 1, flux);
    }
    fdc_wd_drive(wd, FDC_WD_RG, reader->decoder.gate.open);
}

static void add_to_crc(fdc_wd_t *wd, uint8_t byte, bool first, bool is_sync)
{
    wd->channel.crc = first ? fdc_crc16_first(is_sync, byte) : fdc_crc16_add(wd->channel.crc, byte);
}

static void add_taken_to_crc(fdc_wd_t *wd)
{
    enum { A1 = 0xA1 }; /* when written, it starts the CRC as in MFM */
    const uint8_t written = (uint8_t)wd->channel.encoder.data;

    add_to_crc(wd, written, wd->channel.taken_first, written == A1);
}

/* An empty shift register closes the gate. */
static void feed_encoder(fdc_wd_t *wd, bool mfm)
{
    fdc_encoder_byte_t byte = {wd->shift_register.code, 0xFF, wd->shift_register.full};

    if (wd->shift_register.put == FDC_WD_PUT_CRC)
        byte.data = (uint8_t)(wd->channel.crc >> 8);
    wd->channel.taken_first = wd->shift_register.put == FDC_WD_PUT_CODE &&
                              fdc_format_code(&byte, mfm, fdc_wd_has(wd, FDC_WD_SYNC_CODES));
    wd->shift_register.full = false;
    fdc_encoder_take(&wd->channel.encoder, byte);
}

static fdc_encoder_style_t encoder_style(const fdc_wd_t *wd, const fdc_wd_channel_in_t *in)
{
    unsigned width = fdc_wd_feature(wd, in->mfm ? FDC_WD_MFM_PULSE : FDC_WD_FM_PULSE);

    if (in->mfm && in->shift && fdc_wd_has(wd, FDC_WD_PULSE_BY_SHIFT))
        width = 3 * in->shift;
    return (fdc_encoder_style_t){
        .mfm = in->mfm,
        .nominal = (uint8_t)fdc_wd_feature(wd, FDC_WD_T_NOMINAL),
        .shift = (uint8_t)in->shift,
        .width = (uint8_t)width,
        .common_end = fdc_wd_has(wd, FDC_WD_COMMON_END),
        .gate = (uint8_t)fdc_wd_feature(wd, FDC_WD_GATE),
        .flags = wd->present & FDC_WD_EARLY,
    };
}

static void show_encoder(fdc_wd_t *wd)
{
    const fdc_encoder_t *encoder = &wd->channel.encoder;

    fdc_wd_drive(wd, FDC_WD_WG, encoder->gate);
    fdc_wd_drive(wd, FDC_WD_WD, encoder->pulse_left > 0);
    fdc_wd_drive(wd, FDC_WD_EARLY, encoder->early);
    fdc_wd_drive(wd, FDC_WD_LATE, encoder->late);
}

static void encoder_tick(fdc_wd_t *wd, const fdc_wd_channel_in_t *in, bool take, bool stop)
{
    fdc_encoder_t *encoder = &wd->channel.encoder;
    const fdc_encoder_style_t style = encoder_style(wd, in);
    const bool gate = encoder->gate;

    if (take)
        feed_encoder(wd, in->mfm);
    fdc_encoder_tick(encoder, &style);
    if (stop)
        *encoder = (fdc_encoder_t){0};
    wd->shift_register.starting &= !gate && in->needs.writing;
    show_encoder(wd);

    /* By the CRC, WF or READY; and a closed gate may stop the encoder at any tick. */
    const bool watched = take || encoder->gate != gate || !gate;
    wd->restless |= encoder->gate != gate;
    fdc_wd_wake_at(wd, wd->now + 1 + (watched ? 0 : fdc_encoder_quiet(encoder, &style)));
}

/* The last pulse may outlast the gate. */
static void rest_encoder(fdc_wd_t *wd, bool stop)
{
    const uint8_t left = stop ? 0 : wd->channel.encoder.pulse_left;

    wd->channel.encoder = (fdc_encoder_t){.pulse_left = left > 0 ? left - 1 : 0};
    fdc_wd_drive(wd, FDC_WD_WD, left > 1);
    fdc_wd_drive(wd, FDC_WD_EARLY | FDC_WD_LATE, false);
    if (left > 1)
        fdc_wd_wake_at(wd, wd->now + 1);
}

/* The shift register is loaded three bits before its byte starts on the disk (D18). The encoder
 * starts in the third, at the tick from which its gate opens on the next beat. */
static bool encoder_is_due(const fdc_wd_t *wd, bool mfm)
{
    enum { THIRD_BIT = FDC_WD_BYTE_BITS - 2, START_MFM = 14, START_FM = 22 };
    const unsigned start = (mfm ? START_MFM : START_FM) - fdc_wd_feature(wd, FDC_WD_T_NOMINAL);

    return wd->clock.bits_left == THIRD_BIT &&
           fdc_wd_ticks_until(wd, start, mfm ? FDC_WD_MFM_BIT : FDC_WD_FM_BIT) == 0;
}

static void write_tick(fdc_wd_t *wd, const fdc_wd_channel_in_t *in, const fdc_wd_tick_t *tick)
{
    const bool waits = wd->shift_register.full && in->needs.writing && !wd->channel.encoder.gate;
    const bool starts = waits && encoder_is_due(wd, in->mfm);
    const bool encoding = fdc_wd_encoding(wd);

    wd->channel.taken = encoding && fdc_encoder_hungry(&wd->channel.encoder);
    if (encoding)
        encoder_tick(wd, in, wd->channel.taken, tick->stop_writing);
    else
        rest_encoder(wd, tick->stop_writing);
    wd->shift_register.starting |= starts;
    if (tick->load) {
        wd->shift_register.code = tick->code;
        wd->shift_register.put = (uint8_t)tick->put;
        wd->shift_register.full = true;
    }
    if (tick->stop_writing) {
        wd->shift_register.full = false;
        wd->shift_register.starting = false;
    }
    if (waits || tick->load)
        fdc_wd_wake_at(wd, wd->now + 1);
}

void fdc_wd_channel_tick(fdc_wd_t *wd, const fdc_wd_channel_in_t *in, const fdc_wd_tick_t *tick,
                         fdc_flux_t *flux)
{
    if (!in->needs.reading && !fdc_wd_encoding(wd))
        wd->channel.crc = FDC_CRC16_PRESET;
    else if (wd->channel.taken)
        add_taken_to_crc(wd);
    else if (tick->byte.ready)
        add_to_crc(wd, tick->byte.data, tick->byte.crc_first, in->mfm);

    write_tick(wd, in, tick);
    fdc_wd_drive(wd, FDC_WD_VFOE_N, !in->needs.listening);
    read_tick(wd, in->needs, in->mfm, flux);
}

uint64_t fdc_wd_channel_coast(fdc_wd_t *wd, fdc_wd_needs_t needs, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t passed = run_dpll(wd, needs, fdc_wd_mfm(wd), ticks, flux);

    fdc_wd_drive(wd, FDC_WD_RG, wd->channel.reader.decoder.gate.open);
    if (fdc_wd_encoding(wd))
        fdc_encoder_skip(&wd->channel.encoder, (uint32_t)passed);
    return passed;
}

uint32_t fdc_wd_channel_stream(fdc_wd_t *wd, uint32_t ticks, fdc_written_t *written)
{
    fdc_encoder_t *encoder = &wd->channel.encoder;
    const fdc_wd_channel_in_t in = {.mfm = fdc_wd_mfm(wd), .shift = fdc_wd_precomp_ticks(wd)};
    const fdc_encoder_style_t style = encoder_style(wd, &in);
    const bool takes = fdc_encoder_hungry(encoder);

    if (takes && !(wd->shift_register.full && (encoder->writes & 1)))
        return 0; /* the gate may move */
    if (takes)
        feed_encoder(wd, in.mfm);

    const uint32_t reach = fdc_encoder_reach(encoder, &style);
    const uint32_t passed = reach < ticks ? reach : ticks;

    if (passed == 0)
        return 0;
    /* The CRC gets a byte one tick after the encoder. */
    if (takes ? passed > 1 : wd->channel.taken)
        add_taken_to_crc(wd);
    wd->channel.taken = takes && passed == 1;
    fdc_encoder_run(encoder, &style, wd->now, passed, written);
    show_encoder(wd);
    wd->wake = wd->now + passed + (wd->channel.taken ? 0 : fdc_encoder_quiet(encoder, &style));
    return passed;
}

void fdc_wd_channel_listen(fdc_wd_t *wd, fdc_wd_needs_t needs)
{
    needs.marks_only = false; /* as in read_tick() */
    run_decoder(wd, needs, fdc_wd_mfm(wd), fdc_wd_outside_window(wd, true));
    fdc_wd_drive(wd, FDC_WD_RG, wd->channel.reader.decoder.gate.open);
}
