/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_FRAMED_H
#define EADISP_LINK_FRAMED_H

#include "transport.h"

struct eadisp_transport *devm_eadisp_framed_alloc(struct eadisp_bytes *io, size_t max_payload);

#endif
