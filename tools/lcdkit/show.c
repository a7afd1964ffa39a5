#include "commands.h"
#include "common/unicode.h"
#include "player.h"

static const tool_usage usage = {
    .synopsis = "lcdkit show [options] ROW...",
    .about = "Puts each ROW of UTF-8 text on a display, through the real driver. The display is\n"
             "simulated, pin by pin, unless --device names a real one. Defaults come first below.",
    .epilogue = "Examples:\n"
                "  lcdkit show \"Привіт\" \"21°C\"\n"
                "  lcdkit show --display 20x4 --rom a02 --png menu.png \"Größe\" \"Zurück\"\n"
                "  lcdkit show --device /dev/i2c-1 --address 0x3F \"Hello\"\n\n"
                "Exit status: 0 done; 1 the display failed or a datasheet rule was broken; 2 bad "
                "usage."};

static tool_status show(run_player *player, int count, char *const *rows) {
    if (count > player->screen.rows) {
        tool_error("%d rows were given, and the display has %u; put quotes around a row that has "
                   "spaces, or choose another --display",
                   count, player->screen.rows);
        return TOOL_BAD_INPUT;
    }
    const tool_status status = player_start(player);
    if (status != TOOL_DONE) {
        return status;
    }
    for (int row = 0; row < count; row++) {
        if (!tool_utf8_is_valid(rows[row])) {
            tool_warn("row %d is not valid UTF-8; check the terminal's encoding", row);
        }
        if (player->target->show != NULL) {
            player->target->show(player->self, (uint8_t)row, rows[row]);
        } else {
            player->target->text(player->self, (uint8_t)row, 0, rows[row]);
        }
    }
    return player_finish(player);
}

int command_show(int argc, char **argv) {
    run_options options;
    int status = TOOL_DONE;
    if (!parse_run_options(usage, &argc, argv, &options, &status)) {
        return status;
    }
    if (argc == 0) {
        tool_error("give the text, one argument a row, as in: lcdkit show \"Hello\" \"world\"");
        return TOOL_BAD_INPUT;
    }
    run_player player;
    tool_status result = player_open(&player, &options);
    if (result == TOOL_DONE) {
        result = show(&player, argc, argv);
    }
    return (int)player_close(&player, result);
}
