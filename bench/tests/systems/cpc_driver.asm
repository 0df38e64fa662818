; A polled uPD765A driver for an Amstrad CPC's DATA disk: one side of sectors C1 to C9, of 512 bytes.
; Each entry does its job on C cylinders, and halts with A at 0 or at the first error's status bits.
; There is no interrupt and no terminal count, so each transfer ends on End of Cylinder.
STATUS:     equ 0xFB7E                  ; the data register is the next port
MOTOR:      equ 0xFA7E
FILE:       equ 0x10                    ; gives what to write, and takes what was read

SPECIFY:    equ 0x03
SENSE_DRIVE: equ 0x04
WRITE_DATA: equ 0x45
READ_DATA:  equ 0x46
RECALIBRATE: equ 0x07
SENSE_INT:  equ 0x08
FORMAT:     equ 0x4D
SEEK:       equ 0x0F
SECTORS:    equ 9
BUFFER:     equ 0x4000
RESULT:     equ 0x3F00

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
            ld bc, MOTOR
            ld a, 1
            out (c), a
            ld hl, timers
            call put_list
await_ready: ld hl, sense_drive
            call put_list
            call result
            and 0x20
            jr z, await_ready
            ld hl, recalibrate
            call put_list
            call await_seek
next_track: ld hl, seek
            call put_list
            ld a, d
            call put
            call await_seek
            call job
            inc d
            dec e
            jr nz, next_track
            xor a
stop:       ld bc, MOTOR
            ld e, 0
            out (c), e
            halt
job:        jp (ix)

; Ready changes come first, and 80 while the head is on its way.
await_seek: ld a, SENSE_INT
            call put
            call result
            bit 5, a
            jr z, await_seek
            and 0xD8
            ret z
            jp stop

; Sends bytes from HL, after their count.
put_list:   ld a, (hl)
put_next:   push af
            inc hl
            ld a, (hl)
            call put
            pop af
            dec a
            jr nz, put_next
            ret

put:        push af
            ld bc, STATUS
put_poll:   in a, (c)
            jp p, put_poll
            pop af
            inc c
            out (c), a
; The status is stale for 24 us after a command or result byte.
settle:     ld a, 6
settle_on:  dec a
            jr nz, settle_on
            ld bc, STATUS
            ret

; Takes the result to RESULT, and returns its first byte.
result:     ld hl, RESULT
result_poll: in a, (c)
            jp p, result_poll
            bit 6, a
            ld a, (RESULT)
            ret z
            inc c
            in a, (c)
            ld (hl), a
            inc hl
            call settle
            jr result_poll

; Both move the bytes at HL until the execution bit falls, in 24 us each.
send:       in a, (c)
            jp p, send
            and 0x20
            jr z, ended
            inc c
            ld a, (hl)
            out (c), a
            dec c
            inc hl
            jp send

receive:    in a, (c)
            jp p, receive
            and 0x20
            jr z, ended
            inc c
            in a, (c)
            ld (hl), a
            dec c
            inc hl
            jp receive

ended:      call result
            and 0x98                    ; invalid, equipment check or not ready
            jp nz, stop
            ld a, (RESULT + 1)
            and 0x7F                    ; all but End of Cylinder
            ret z
            jp stop

; Starts the command in A on the whole track.
begin:      call put
            xor a
            call put
            ld a, d
            call put
            ld hl, all_sectors
            call put_list
            ld hl, BUFFER
            ret

write_track: call whole_buffer
fetch:      inir
            dec a
            jr nz, fetch
            ld a, WRITE_DATA
            call begin
            jr send

read_track: ld a, READ_DATA
            call begin
            call receive
            call whole_buffer
deliver:    otir
            dec a
            jp nz, deliver
            ret

; For A rounds of 256 bytes.
whole_buffer: ld hl, BUFFER
            ld bc, FILE
            ld a, SECTORS * 2
            ret

format_track: ld hl, BUFFER
            ld iy, order
            ld b, SECTORS
lay_id:     ld (hl), d
            inc hl
            ld (hl), 0
            inc hl
            ld a, (iy+0)
            ld (hl), a
            inc hl
            ld (hl), 2
            inc hl
            inc iy
            djnz lay_id
            ld hl, format_command
            call put_list
            ld hl, BUFFER
            jp send

timers:     db 3, SPECIFY, 0xA1, 0x03
sense_drive: db 2, SENSE_DRIVE, 0
recalibrate: db 2, RECALIBRATE, 0
seek:       db 2, SEEK, 0
all_sectors: db 6, 0, 0xC1, 2, 0xC9, 0x2A, 0xFF
format_command: db 6, FORMAT, 0, 2, SECTORS, 0x52, 0xE5
order:      db 0xC1, 0xC6, 0xC2, 0xC7, 0xC3, 0xC8, 0xC4, 0xC9, 0xC5
