/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_CONTACT_H
#define EADISP_LINK_CONTACT_H

#include "packets.h"

enum eadisp_outcome eadisp_contact_select(struct eadisp_transport *t);
enum eadisp_outcome eadisp_contact_open(struct eadisp_transport *t);
void eadisp_contact_close(struct eadisp_transport *t);

#endif
