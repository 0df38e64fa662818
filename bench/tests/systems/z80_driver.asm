; A polled FD1793 driver for one side of nine 512-byte sectors a track, in double density.
; Each entry does its job on C cylinders, and halts with the first error's status bits in A.
; A byte lasts 32 us, and the loops that move one take 67 T-states and up to 35 more to notice it.
COMMAND:    equ 0
STATUS:     equ 0
SECTOR:     equ 2
DATA:       equ 3
FILE:       equ 0x10                    ; gives what to write, and takes what was read

RESTORE:    equ 0x08
STEP_IN:    equ 0x58
READ_SECT:  equ 0x80
WRITE_SECT: equ 0xA0
WRITE_TRK:  equ 0xF0
ERRORS:     equ 0xFC
SECTORS:    equ 9
BUFFER:     equ 0x4000

            jp format_disk
            jp write_disk
            jp read_disk

format_disk: ld ix, format_track
            jr each_track
write_disk: ld ix, write_track
            jr each_track
read_disk:  ld ix, read_track

; The job in IX gets the cylinder in D.
each_track: ld sp, 0
            ld e, c
            ld d, 0
            ld a, RESTORE
next_track: call issue
await_head: in a, (STATUS)
            rrca
            jr c, await_head
            push de
            call job
            pop de
            inc d
            dec e
            ld a, STEP_IN
            jr nz, next_track
            xor a
            halt
job:        jp (ix)

; The status register is stale for 28 us after a command.
issue:      out (COMMAND), a
            ld b, 9
settle:     djnz settle
            ld c, DATA
            ret

; Both run the command in A with the bytes at HL, which they leave just past the last.
send:       call issue
send_poll:  in a, (STATUS)
            rrca
            jr nc, ended
            rrca
            jr nc, send_poll
            outi
            jp send_poll

receive:    call issue
take_poll:  in a, (STATUS)
            rrca
            jr nc, ended
            rrca
            jr nc, take_poll
            ini
            jp take_poll

ended:      rlca
            and ERRORS
            ret z
            halt

each_sector: ld hl, BUFFER
            ld e, 1
next_sector: ld a, e
            out (SECTOR), a
            ld a, d
            cp WRITE_SECT
            call z, send
            ld a, d
            cp READ_SECT
            call z, receive
            inc e
            ld a, e
            cp SECTORS + 1
            jr nz, next_sector
            ld hl, BUFFER
            ld bc, FILE                 ; and 256 bytes at a time
            ld a, SECTORS * 2
            ret

write_track: ld hl, BUFFER
            ld bc, FILE
            ld a, SECTORS * 2
fetch:      inir
            dec a
            jr nz, fetch
            ld d, WRITE_SECT
            jr each_sector

read_track: ld d, READ_SECT
            call each_sector
deliver:    otir
            dec a
            jr nz, deliver
            ret

; Builds the whole track in memory, since Write Track leaves no time to count.
format_track: ld hl, BUFFER
            ld iy, track_start
            call unpack
            ld e, 1
lay_sector: ld iy, id_start
            call unpack
            ld (hl), d
            inc hl
            ld (hl), 0
            inc hl
            ld (hl), e
            inc hl
            ld iy, id_end
            call unpack
            inc e
            ld a, e
            cp SECTORS + 1
            jr nz, lay_sector
            ld iy, track_end
            call unpack
            ld hl, BUFFER
            ld a, WRITE_TRK
            jp send

; From pairs of count and byte at IY, up to a count of 0.
unpack:     ld b, (iy+0)
            inc b
            dec b
            ret z
            ld a, (iy+1)
repeat:     ld (hl), a
            inc hl
            djnz repeat
            inc iy
            inc iy
            jr unpack

track_start: db 80, 0x4E, 12, 0x00, 3, 0xF6, 1, 0xFC, 50, 0x4E, 0
id_start:   db 12, 0x00, 3, 0xF5, 1, 0xFE, 0
id_end:     db 1, 0x02, 1, 0xF7, 22, 0x4E, 12, 0x00, 3, 0xF5, 1, 0xFB
            db 255, 0xE5, 255, 0xE5, 2, 0xE5, 1, 0xF7, 80, 0x4E, 0
track_end:  db 255, 0x4E, 255, 0x4E, 0
