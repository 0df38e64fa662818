; A boot sector that works the disk through INT 13h, and reports AH after each call.
; mformat fills in the parameter block.
REPORT      equ 0xF1
PROTECT     equ 0xF2
POWER_OFF   equ 0xF3
BUFFER      equ 0x8000
SOURCE      equ 1                       ; cylinders
TARGET      equ 2

            org 0x7C00
            jmp short start
            nop
            times 24 - ($ - $$) db 0
per_track:  times 62 - ($ - $$) db 0

start:      xor ax, ax
            mov ds, ax
            mov es, ax
            cld

            ; Format the target's head 0.
            mov di, BUFFER
            mov cl, 1
next_id:    mov ax, TARGET              ; C, H
            stosw
            mov al, cl                  ; R, N
            mov ah, 2
            stosw
            inc cl
            cmp cl, [per_track]
            jbe next_id
            mov ah, 0x05
            mov al, [per_track]
            mov cx, TARGET << 8 | 1
            xor dx, dx
            mov bx, BUFFER
            call bios

            ; Read across the head boundary: the last two sectors of head 0, the first two of head 1.
            mov ax, 0x0202
            mov ch, SOURCE
            mov cl, [per_track]
            dec cl
            call bios
            mov ax, 0x0202
            mov cl, 1
            mov dh, 1
            mov bx, BUFFER + 1024
            call bios

            ; Write the four to the new track, from its second sector.
            mov ax, 0x0304
            mov cx, TARGET << 8 | 2
            mov dh, 0
            mov bx, BUFFER
            call bios

            ; One call cannot cross: SeaBIOS sets EOT past the track's end, where no sector is.
            mov ax, 0x0202
            mov cl, [per_track]
            call bios

            out PROTECT, al
            mov ax, 0x0301
            mov cl, 1
            call bios

            out POWER_OFF, al
            hlt

bios:       int 0x13
            mov al, ah
            out REPORT, al
            ret

            times 510 - ($ - $$) db 0
            dw 0xAA55
