; The driver as it is, and behind it a job that reads sectors in any order with its routines.
            include "z80_driver.asm"

SEEK:       equ 0x18

            ds 0x1000 - $
; FILE gives a cylinder and a sector for each, and then FF.
scattered:  ld sp, 0
next_place: in a, (FILE)
            inc a
            jr nz, go_there
            halt
go_there:   dec a
            out (DATA), a
            ld a, SEEK
            call issue
await_seek: in a, (STATUS)
            rrca
            jr c, await_seek
            in a, (FILE)
            out (SECTOR), a
            ld hl, BUFFER
            ld a, READ_SECT
            call receive
            ld hl, BUFFER
            ld bc, FILE
            otir
            otir
            jr next_place
