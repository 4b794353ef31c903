/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_PROOF_H
#define EADISP_PROOF_H

#include "painter.h"

/* Bytes of the painter's memory that eadisp_prove_steps() uses */
size_t eadisp_proof_size(const struct eadisp_paint_config *config);

#endif
