/* What an extension says of a raw image's shape. */
#include "image/fdc_raw.h"

/* Starts from the extension's usual geometry. False with the message set. */
typedef bool refine_t(const fdc_loader_t *loader, fdc_raw_shape_t *shape);

static bool fixed(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    fdc_raw_fits(loader, &shape->geometry); /* if not, laying it warns or refuses */
    return true;
}

/* It may end in a byte for each block of 256: the drive's error code, of which 0 and 1 mean none.
 */
static bool d81(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    enum { BLOCK = 256, NO_ERROR = 1 };
    const size_t blocks = loader->size / (BLOCK + 1);
    fdc_loader_t sectors = *loader;
    size_t errors = 0;

    sectors.size = blocks * BLOCK;
    if (loader->size % (BLOCK + 1) || !fdc_raw_fits(&sectors, &shape->geometry))
        return fixed(loader, shape);
    shape->trailer = blocks;
    for (size_t at = sectors.size; at < loader->size; at++)
        errors += loader->at[at] > NO_ERROR;
    if (errors)
        FDC_WARN(loader, sectors.size,
                 "the error bytes mark blocks as bad (%zu), but they read as good", errors);
    return true;
}

/* For a file that may end at its last sector in use. `stated` is 0 if there is no catalogue. */
static bool at_least(const fdc_loader_t *loader, fdc_raw_shape_t *shape, unsigned stated)
{
    fdc_geometry_t *geometry = &shape->geometry;
    const unsigned least = stated ? stated : geometry->cylinders;
    const unsigned used = fdc_cylinders_for(geometry, loader->size);

    if (used > FDC_RAW_MOST_CYLINDERS)
        return FDC_REFUSE(loader, 0, "too long for its kind: %u cylinders; it needs a geometry",
                          used);
    shape->may_be_short = true;
    geometry->cylinders = used > least ? used : least;
    return stated || loader->size == geometry->cylinders * fdc_cylinder_size(geometry) ||
           fdc_raw_say_guess(loader, geometry, "it is short, and has no catalogue");
}

/* 0 if the side's catalogue does not count a whole disk. */
static unsigned dfs_cylinders(const fdc_loader_t *loader, unsigned side)
{
    enum { COUNT = 0x106, SECTORS = 10, TRACK = SECTORS * 256, FEWEST = 35 };
    const size_t at = (size_t)side * TRACK + COUNT;
    if (loader->size < at + 2)
        return 0;

    const unsigned count = (loader->at[at] & 3U) << 8 | loader->at[at + 1];
    const unsigned cylinders = count % SECTORS ? 0 : count / SECTORS;
    return cylinders >= FEWEST && cylinders <= FDC_RAW_MOST_CYLINDERS ? cylinders : 0;
}

static bool acorn_dfs(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    fdc_geometry_t *geometry = &shape->geometry;
    const unsigned used = fdc_cylinders_for(geometry, loader->size);
    const unsigned front = dfs_cylinders(loader, 0);
    const unsigned back = geometry->heads == 2 ? dfs_cylinders(loader, 1) : 0;

    geometry->cylinders = used > 40 ? 80 : 40;
    if (geometry->heads == 2 || used <= FDC_RAW_MOST_CYLINDERS)
        return at_least(loader, shape, front > back ? front : back);
    geometry->heads = 2;
    geometry->sides_apart = true;
    shape->may_be_short = true;
    return fdc_raw_say_guess(loader, geometry, "it is too long for one side, so side 1 follows");
}

static bool tr_dos(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    enum { TYPE = 0x8E3, MAGIC = 0x8E7, FIRST_TYPE = 0x16, TYPES = 4 };
    const bool valid = loader->size > MAGIC && loader->at[MAGIC] == 0x10;
    const unsigned type = valid ? loader->at[TYPE] - (unsigned)FIRST_TYPE : TYPES;

    if (type >= TYPES)
        return at_least(loader, shape, 0);
    shape->geometry.heads = type & 2 ? 1 : 2;
    if (shape->geometry.heads == 2 ||
        fdc_cylinders_for(&shape->geometry, loader->size) <= FDC_RAW_MOST_CYLINDERS)
        return at_least(loader, shape, type & 1 ? 40 : 80);
    shape->geometry.heads = 2;
    return at_least(loader, shape, 80) &&
           fdc_raw_say_guess(loader, &shape->geometry,
                             "it is too long for the one side that it states");
}

static bool has_amiga_size(const fdc_loader_t *loader)
{
    enum { CYLINDER = 2 * 11 * 512 };
    const size_t cylinders = loader->size % CYLINDER ? 0 : loader->size / CYLINDER;

    return (cylinders >= 80 && cylinders <= 84) || cylinders == 160;
}

static bool refuse_amiga(const fdc_loader_t *loader)
{
    return fdc_say(loader->message, loader->path,
                   "its format is Amiga ADF, which is not read: its tracks have no IBM sectors, so "
                   "use an Amiga's tools");
}

static bool acorn_adfs(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    static const fdc_geometry_t SHAPES[] = {{40, 1, 16, 256, .first_sector = 0},
                                            {80, 1, 16, 256, .first_sector = 0},
                                            {80, 2, 16, 256, .first_sector = 0},
                                            {80, 2, 5, 1024, .first_sector = 0},
                                            {80, 2, 10, 1024, .first_sector = 0}};
    const bool is_adf = fdc_has_extension(loader->path, ".adf ");

    if (!is_adf && loader->size <= shape->geometry.cylinders * fdc_cylinder_size(&shape->geometry))
        return true;
    if (has_amiga_size(loader) || fdc_loader_starts_with(loader, "UAE-"))
        return refuse_amiga(loader);
    for (size_t i = 0; i < sizeof SHAPES / sizeof SHAPES[0]; i++) {
        shape->geometry = SHAPES[i];
        if (fdc_raw_fits(loader, &shape->geometry))
            return is_adf || fdc_raw_say_guess(loader, &shape->geometry,
                                               "it is longer than its extension says");
    }
    return FDC_REFUSE(loader, 0, "no Acorn ADFS disk has %zu bytes; it needs a geometry",
                      loader->size);
}

fdc_geometry_t fdc_atari_geometry(unsigned cylinders, unsigned heads, unsigned sectors)
{
    const unsigned kbps = sectors <= 12 ? 250 : sectors <= 24 ? 500 : 1000;

    return (fdc_geometry_t){cylinders, heads, sectors, 512, 1, .kbps = kbps, .rpm = 300};
}

/* No two shapes of one density have the same size, and double density is the likelier. */
static bool atari_by_size(const fdc_loader_t *loader, fdc_geometry_t *geometry)
{
    for (unsigned sectors = 9; sectors <= 24; sectors = sectors == 12 ? 18 : sectors + 1) {
        for (unsigned heads = 1; heads <= FDC_HEADS; heads++) {
            *geometry = fdc_atari_geometry(0, heads, sectors);
            geometry->cylinders = fdc_cylinders_for(geometry, loader->size);
            if (geometry->cylinders >= 78 && geometry->cylinders <= FDC_RAW_MOST_CYLINDERS &&
                fdc_raw_fits(loader, geometry))
                return true;
        }
    }
    return false;
}

static bool atari_st(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    fdc_geometry_t boot;

    if (fdc_raw_boot_sector(loader, &boot) && boot.sector_size == 512 &&
        fdc_raw_fits(loader, &boot)) {
        shape->geometry = fdc_atari_geometry(boot.cylinders, boot.heads, boot.sectors);
        return true;
    }
    if (atari_by_size(loader, &shape->geometry))
        return fdc_raw_say_guess(loader, &shape->geometry, "no boot sector describes its size");
    return fdc_raw_guess(loader, &shape->geometry);
}

static bool jv1(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    shape->geometry.cylinders = fdc_cylinders_for(&shape->geometry, loader->size);
    shape->trsdos = true;
    return true;
}

static bool plain_dsk(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    const bool is_jv1 = loader->size == 89600 || loader->size == 102400 || loader->size == 204800;
    fdc_geometry_t boot;

    return is_jv1 && !fdc_raw_boot_sector(loader, &boot) ? jv1(loader, shape)
                                                         : fdc_raw_guess(loader, &shape->geometry);
}

typedef struct {
    const char *extensions;
    refine_t *refine;
    fdc_geometry_t geometry;
    fdc_sides_t sides;
} rule_t;

static const rule_t RULES[] = {
    {".ssd ", acorn_dfs, {80, 1, 10, 256, 0, .fm = true}, FDC_SIDES_ALL_H0},
    {".dsd ", acorn_dfs, {80, 2, 10, 256, 0, .fm = true}, FDC_SIDES_ALL_H0},
    {".ads ", acorn_adfs, {40, 1, 16, 256, .first_sector = 0}, FDC_SIDES_PLAIN},
    {".adm ", acorn_adfs, {80, 1, 16, 256, .first_sector = 0}, FDC_SIDES_PLAIN},
    {".adl .adf ", acorn_adfs, {80, 2, 16, 256, .first_sector = 0}, FDC_SIDES_PLAIN},
    {".trd ", tr_dos, {80, 2, 16, 256, .first_sector = 1}, FDC_SIDES_ALL_H0},
    {".st ", atari_st, {80, 2, 9, 512, .first_sector = 1}, FDC_SIDES_PLAIN},
    {".mgt ", fixed, {80, 2, 10, 512, .first_sector = 1}, FDC_SIDES_PLAIN},
    {".d81 ", d81, {80, 2, 10, 512, .first_sector = 1}, FDC_SIDES_SWAPPED},
    {".jv1 ", jv1, {35, 1, 10, 256, 0, .fm = true}, FDC_SIDES_PLAIN},
    {".dsk ", plain_dsk, {35, 1, 10, 256, 0, .fm = true}, FDC_SIDES_PLAIN},
};

static const rule_t *rule_for(const char *path)
{
    for (size_t i = 0; i < sizeof RULES / sizeof RULES[0]; i++)
        if (fdc_has_extension(path, RULES[i].extensions))
            return &RULES[i];
    return NULL;
}

fdc_sides_t fdc_raw_sides_of(const char *path)
{
    const rule_t *rule = rule_for(path);

    return rule ? rule->sides : FDC_SIDES_PLAIN;
}

bool fdc_raw_shape_of(const fdc_loader_t *loader, fdc_raw_shape_t *shape)
{
    const rule_t *rule = loader->size ? rule_for(loader->path) : NULL;

    if (has_amiga_size(loader) && fdc_loader_starts_with(loader, "DOS"))
        return refuse_amiga(loader);
    if (!rule)
        return fdc_raw_guess(loader, &shape->geometry);
    shape->geometry = rule->geometry;
    return rule->refine(loader, shape);
}
