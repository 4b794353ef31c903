/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The painter turns frames into the cheapest packets of drawing commands.
 *
 * It does no I/O, takes no lock and allocates nothing: the caller serialises
 * all calls on one painter. Each packet from eadisp_painter_next() is answered
 * by eadisp_painter_acked() or eadisp_painter_lost() before the next one is asked
 * for, or it counts as lost. A packet that was refused with NAK may be sent again.
 */
#ifndef EADISP_PAINTER_H
#define EADISP_PAINTER_H

#include "config.h"

struct eadisp_painter;

/* Bytes of memory that a painter needs, or 0 if it cannot serve @config. */
size_t eadisp_painter_size(const struct eadisp_paint_config *config);

/* The screen starts unknown and the frame all zero. @mem is aligned as by kvmalloc(). */
struct eadisp_painter *eadisp_painter_init(void *mem, const struct eadisp_paint_config *config);

/*
 * A colour panel gets a rough pass if a change would take a link of this speed more than
 * half a second. With 0, as at first, no pixel is ever sent that only resembles the frame.
 */
void eadisp_painter_set_speed(struct eadisp_painter *p, unsigned int bytes_per_second);

/* Copy @frame, which has the panel's size and depth. It replaces any frame not yet shown. */
void eadisp_painter_set_frame(struct eadisp_painter *p, const struct eadisp_picture *frame);

/* Write the next payload to @buf and return its length: 0 once the panel shows the frame. */
size_t eadisp_painter_next(struct eadisp_painter *p, u8 *buf);

/* The module has run the last packet. */
void eadisp_painter_acked(struct eadisp_painter *p);

/* The last packet may or may not have run: all that it could have touched is unknown. */
void eadisp_painter_lost(struct eadisp_painter *p);

/* The whole screen and every drawing mode are unknown. */
void eadisp_painter_forget(struct eadisp_painter *p);

/* Paint @area again, whatever the panel is thought to show there. */
void eadisp_painter_refresh(struct eadisp_painter *p, const struct eadisp_rect *area);

#endif
