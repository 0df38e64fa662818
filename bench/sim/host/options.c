/* Parses and checks the command line. */
#include "host/options.h"

#include "util/geometry.h"
#include "util/impairments.h"
#include "util/inputs.h"
#include "util/report.h"
#include "util/text.h"

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char USAGE[] =
    "usage: fdcsim parts [SCENARIO...]    list the parts, or as JSON those of each scenario\n"
    "       fdcsim pins                   list a part's pins, apart from its bus\n"
    "       fdcsim run SCENARIO...        run scenario files\n"
    "       fdcsim info IMAGE             show an image's format, geometry and irregular tracks\n"
    "       fdcsim read IMAGE [-o OUT]    read a whole disk through the chip's registers\n"
    "       fdcsim write IMAGE -o OUT     format a blank disk through the chip, write IMAGE's\n"
    "                                     sectors, and save it\n"
    "       fdcsim convert IMAGE -o OUT   save an image in another format, with no chip\n"
    "       fdcsim formats                list the image formats\n"
    "       fdcsim timing                 check a part against its datasheet's timing tables\n"
    "\n"
    "  --part NAME               default wd1772, or the parts that a scenario names\n"
    "  --engine both|c|rtl       default both: lockstep\n"
    "  --seed N                  of clock gaps, strobes and power-up state; default 1, 0 for none\n"
    "  --vcd FILE                write a waveform: about 1 GB for a second of the RTL, so narrow "
    "it\n"
    "  --from T, --to T          with these, as in 1.5ms\n"
    "  --fst FILE                the same as FST, which is far smaller; needs GTKWave's vcd2fst\n"
    "  --mismatch-folder DIR     where the waveform of a mismatch goes; default .\n"
    "  --vectors DIR             timing tables to use in place of the built-in ones\n"
    "  --separator plain|compensated    the second reads worn disks better. Default plain, and\n"
    "                            'read' tries the other where that fails\n"
    "  --strict                  forgive nothing that the real chip does not, and name each "
    "breach\n"
    "                            of the datasheet by the host\n"
    "  --impair NAME=VALUE,...   a worse drive, as in jitter=100ns,speed=-3%; see doc/disks.md\n"
    "  --geometry CxHxSxBYTES[,first=N][,fm][,rate=KBPS][,rpm=N][,apart]    of a raw image\n"
    "read:\n"
    "  --cylinders A-B           or one cylinder\n"
    "  --retries N               more tries for a bad sector; default 4\n"
    "  --json                    one object a line for each sector\n"
    "  --plot FILE.svg           flux intervals and phase error of the worst tracks\n"
    "  --encoding fm|mfm, --rate KBPS    detected unless given\n"
    "\n"
    "Exit status: 0 all well; 1 a mismatch, a failed expectation or a bad sector; 2 a wrong call "
    "or\n"
    "a file that cannot be used.\n";

enum {
    PART = 256,
    SEED,
    VCD,
    FST,
    FROM,
    TO, /* a repeat gives these afresh */
    ENGINE,
    MISMATCH_FOLDER,
    VECTORS,
    SEPARATOR,
    STRICT,
    IMPAIR,
    GEOMETRY,
    CYLINDERS,
    RETRIES,
    JSON,
    PLOT,
    ENCODING,
    RATE /* for read alone */
};

static const struct option LONG_OPTIONS[] = {
    {"part", required_argument, NULL, PART},
    {"seed", required_argument, NULL, SEED},
    {"vcd", required_argument, NULL, VCD},
    {"fst", required_argument, NULL, FST},
    {"from", required_argument, NULL, FROM},
    {"to", required_argument, NULL, TO},
    {"engine", required_argument, NULL, ENGINE},
    {"mismatch-folder", required_argument, NULL, MISMATCH_FOLDER},
    {"vectors", required_argument, NULL, VECTORS},
    {"separator", required_argument, NULL, SEPARATOR},
    {"strict", no_argument, NULL, STRICT},
    {"impair", required_argument, NULL, IMPAIR},
    {"geometry", required_argument, NULL, GEOMETRY},
    {"plot", required_argument, NULL, PLOT},
    {"cylinders", required_argument, NULL, CYLINDERS},
    {"retries", required_argument, NULL, RETRIES},
    {"json", no_argument, NULL, JSON},
    {"encoding", required_argument, NULL, ENCODING},
    {"rate", required_argument, NULL, RATE},
    {"output", required_argument, NULL, 'o'},
    {"help", no_argument, NULL, 'h'},
    {NULL, 0, NULL, 0},
};

static const char *name_of(int code)
{
    const struct option *option = LONG_OPTIONS;
    while (option->name && option->val != code)
        option++;
    return option->name;
}

static _Noreturn void refuse(int code, const char *wanted)
{
    die("fdcsim: --%s '%s': expected %s", name_of(code), optarg, wanted);
}

static unsigned number(int code, unsigned long least, unsigned long most)
{
    const char *at = optarg;
    unsigned long value = 0;

    if (!text_take_unsigned(&at, &value) || *at || value < least || value > most)
        die("fdcsim: --%s '%s': expected a number from %lu to %lu", name_of(code), optarg, least,
            most);
    return (unsigned)value;
}

/* The place of the argument among the |-separated words. */
static unsigned choice(int code, const char *words)
{
    const char *word = words;

    for (unsigned place = 0; *word; place++) {
        const size_t length = strcspn(word, "|");
        if (strlen(optarg) == length && strncasecmp(word, optarg, length) == 0)
            return place;
        word += length + (word[length] == '|');
    }
    refuse(code, words);
}

static double moment(int code)
{
    const char *at = optarg;
    double ps = 0;

    if (strcmp(at, "0") != 0 && (!text_take_time(&at, &ps) || *at))
        refuse(code, "a time in ns, us, ms or s");
    return ps;
}

static void take_cylinders(options_t *options)
{
    const char *at = optarg;
    unsigned long first = 0;
    bool good = text_take_unsigned(&at, &first);
    unsigned long last = first;

    if (text_take(&at, "-"))
        good = good && text_take_unsigned(&at, &last);
    if (!good || *at || first > last || last >= FDC_CYLINDERS)
        refuse(CYLINDERS, "A-B, rising, from 0 to 255");
    options->first_cylinder = (unsigned)first;
    options->last_cylinder = (unsigned)last;
}

static void take_impairments(options_t *options)
{
    const char *at = optarg;
    const char *wanted = impairments_take(&at, &options->impairments);

    if (wanted)
        die("fdcsim: --impair: expected %s, not '%s'", wanted, at);
}

static void take_part(options_t *options)
{
    for (char *letter = optarg; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    options->part = fdc_part_find(optarg);
    if (!options->part)
        refuse(PART, "a name that 'fdcsim parts' lists");
}

static void take(options_t *options, int code)
{
    switch (code) {
    case PART:
        take_part(options);
        break;
    case SEED:
        options->seed = number(code, 0, UINT32_MAX);
        break;
    case VCD:
    case FST:
        if (options->trace.path && options->trace.fst != (code == FST))
            die("fdcsim: a run has one waveform: give --vcd or --fst");
        options->trace.path = optarg;
        options->trace.fst = code == FST;
        break;
    case FROM:
        options->trace.from_ps = moment(code);
        break;
    case TO:
        options->trace.to_ps = moment(code);
        break;
    case ENGINE:
        options->engine = (engine_kind_t)choice(code, "both|c|rtl");
        break;
    case MISMATCH_FOLDER:
        options->mismatch_folder = *optarg ? optarg : NULL;
        break;
    case VECTORS:
        options->vectors = optarg;
        break;
    case SEPARATOR:
        options->separator = (fdc_separator_t)choice(code, "plain|compensated");
        options->separator_given = true;
        break;
    case STRICT:
        options->strict = true;
        break;
    case IMPAIR:
        take_impairments(options);
        options->impaired = true;
        break;
    case GEOMETRY:
        if (!geometry_parse(optarg, &options->geometry))
            refuse(code,
                   "the like of 80x2x9x512, then any of ,first=N ,fm ,rate=KBPS ,rpm=N ,apart");
        break;
    case PLOT:
        options->plot = optarg;
        break;
    case CYLINDERS:
        take_cylinders(options);
        break;
    case RETRIES:
        options->retries = number(code, 0, 1000);
        break;
    case JSON:
        options->json = true;
        break;
    case ENCODING:
        options->encoding = (encoding_t)(ENCODING_FM + choice(code, "fm|mfm"));
        break;
    case RATE:
        options->kbps = number(code, 50, 2000);
        break;
    case 'o':
        options->output = optarg;
        break;
    default:
        fputs(USAGE, stdout);
        exit(EXIT_WELL);
    }
}

static const char *spell(int code)
{
    const size_t size = strlen(name_of(code)) + (optarg ? strlen(optarg) : 0) + sizeof "--=";
    char *word = allocate(size);

    snprintf(word, size, "--%s%s%s", name_of(code), optarg ? "=" : "", optarg ? optarg : "");
    return word;
}

static void check_together(const options_t *options)
{
    if (!options->trace.path && (options->trace.from_ps > 0 || isfinite(options->trace.to_ps)))
        die("fdcsim: --from and --to need --vcd or --fst");
    if (options->trace.from_ps >= options->trace.to_ps)
        die("fdcsim: --to must be later than --from");

    const char *outputs[] = {options->output, options->trace.path, options->plot};
    for (int i = 0; i < 3 * options->operand_count; i++)
        if (outputs[i % 3] && input_includes(options->operands[i / 3], outputs[i % 3]))
            die("%s: is an input, and inputs are never overwritten", outputs[i % 3]);
}

/* Inside a group of letters getopt has not yet passed the word, and names only the letter. */
static _Noreturn void refuse_option(const char *last_word)
{
    if (optopt && name_of(optopt))
        die("fdcsim: --%s takes no value", name_of(optopt));
    if (optopt)
        die("fdcsim: unknown option -%c; see 'fdcsim --help'", optopt);
    die("fdcsim: unknown option %s; see 'fdcsim --help'", last_word);
}

void options_parse(options_t *options, int argc, char **argv)
{
    size_t repeatable = 0;

    *options = (options_t){
        .program = argv[0],
        .repeatable = allocate((size_t)argc * sizeof *options->repeatable),
        .open_engine = engine_open,
        .seed = 1,
        .trace.to_ps = INFINITY,
        .mismatch_folder = ".",
        .last_cylinder = FDC_CYLINDERS - 1,
        .retries = 4,
    };
    for (int code = 0; (code = getopt_long(argc, argv, ":o:h", LONG_OPTIONS, NULL)) != -1;) {
        if (code == ':')
            die("fdcsim: %s needs a value", argv[optind - 1]);
        if (code == '?')
            refuse_option(argv[optind - 1]);
        take(options, code);
        if (code == 'o' || code > TO)
            options->repeatable[repeatable++] = spell(code);
        if (code >= CYLINDERS)
            options->read_option = name_of(code);
    }
    if (optind == argc) {
        fputs(USAGE, stderr);
        exit(EXIT_UNUSABLE);
    }
    options->command = argv[optind];
    options->operands = argv + optind + 1;
    options->operand_count = argc - optind - 1;
    check_together(options);
#ifdef MODEL_ONLY /* for coverage and mutants of the model */
    options->engine = ENGINE_C;
#endif
}

const fdc_part_t *options_controller(const options_t *options)
{
    const fdc_part_t *part = options_part(options);

    if (!fdc_part_is_controller(part))
        die("fdcsim: '%s' needs a controller, and the %s is a support chip", options->command,
            part->name);
    return part;
}

const fdc_part_t *options_part(const options_t *options)
{
    return options->part ? options->part : fdc_part_find("wd1772");
}
