/* The core's way to and from the disk: separator, decoder, encoder and the CRC that they share. */
#include "channel/fdc_crc16.h"
#include "wd/fdc_wd_core.h"

/* Read Track starts the separator at the index. Two cells pass before Write Track's first, and the
 * separator holds each cell back by one: this puts the byte boundary where it was written. */
enum { LEAD_IN_CELLS = 3 };

bool fdc_wd_channel_writing(const fdc_wd_t *wd, fdc_wd_needs_t needs)
{
    return needs.writing || wd->channel.encoder.gate; /* a byte under the gate still ends */
}

static uint64_t run_reader(fdc_wd_t *wd, fdc_wd_needs_t needs, uint64_t ticks, fdc_flux_t *flux)
{
    if (!needs.reading) {
        fdc_read_path_clear(&wd->channel.reader, LEAD_IN_CELLS);
        fdc_flux_skip_to(flux, wd->now + ticks);
        return ticks;
    }
    const fdc_decoder_mode_t mode = {fdc_wd_mfm(wd), needs.hunt, needs.index_hunt,
                                     needs.marks_only};
    return fdc_read_path_run(&wd->channel.reader, mode, needs.hold, wd->now,
                             ticks < UINT32_MAX ? (uint32_t)ticks : UINT32_MAX, flux);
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
    wd->channel.taken_first =
        tick->put == FDC_WD_PUT_CODE && fdc_wd_translate(tick->put_value, fdc_wd_mfm(wd), &byte);
    fdc_encoder_take(&wd->channel.encoder, byte);
}

void fdc_wd_channel_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, bool precomp,
                         const fdc_wd_tick_t *tick, fdc_flux_t *flux)
{
    fdc_encoder_t *encoder = &wd->channel.encoder;
    const bool writing = fdc_wd_channel_writing(wd, needs);

    if (!needs.reading && !writing)
        wd->channel.crc = FDC_CRC16_PRESET;
    else if (wd->channel.taken)
        add_to_crc(wd, (uint8_t)encoder->data, wd->channel.taken_first);
    else if (tick->byte.ready)
        add_to_crc(wd, tick->byte.data, tick->byte.crc_first);

    wd->channel.taken = tick->take;
    if (tick->take)
        feed_encoder(wd, tick);
    if (writing && !tick->stop_writing) {
        fdc_encoder_tick(encoder, fdc_wd_mfm(wd), precomp);
        const uint32_t quiet = tick->take ? 0 : fdc_encoder_quiet(encoder, fdc_wd_mfm(wd), precomp);
        fdc_wd_wake_at(wd, wd->now + 1 + quiet);
    } else {
        *encoder = (fdc_encoder_t){0};
    }
    fdc_wd_drive(wd, FDC_WD_WG, encoder->gate);
    fdc_wd_drive(wd, FDC_WD_WD, encoder->pulse);

    run_reader(wd, needs, 1, flux);
}

uint64_t fdc_wd_channel_coast(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    const uint64_t passed = run_reader(wd, needs, ticks, flux);

    if (fdc_wd_channel_writing(wd, needs))
        wd->channel.encoder.tick = (uint8_t)(wd->channel.encoder.tick + passed);
    return passed;
}
