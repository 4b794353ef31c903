/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_QUIRKS_H
#define EADISP_LINK_QUIRKS_H

#include <linux/bitops.h>

struct device;

/* quirks.c says what each means. */
enum eadisp_quirk {
	EADISP_QUIRK_SLOW,
	EADISP_QUIRK_SLOW_ECHO,
	EADISP_QUIRK_SLOW_CONVERSION,
	EADISP_QUIRK_ONE_READ,
	EADISP_QUIRK_SMALL_PACKETS,
	EADISP_QUIRK_LONG_PACKETS,
	EADISP_QUIRK_LONG_ANSWERS,
	EADISP_QUIRK_ANSWERS_IN_DC1,
	EADISP_QUIRK_REPLIES_IN_DC2,
	EADISP_QUIRK_BARE_POLL,
	EADISP_QUIRK_NAK_POLL,
	EADISP_QUIRK_TIMEOUT,
	EADISP_QUIRK_NO_SET,
	EADISP_QUIRK_NO_SETTINGS,
	EADISP_QUIRK_NO_BUFFERS,
	EADISP_QUIRK_NO_REPEAT,
	EADISP_QUIRK_NO_BREAK,
	EADISP_QUIRK_LOOP,
	EADISP_QUIRK_NO_ECHO,
	EADISP_QUIRK_NO_VERSION,
	EADISP_QUIRK_NO_INFO,
	EADISP_QUIRK_NO_PROOF,
	EADISP_QUIRK_NO_CODING,
	EADISP_QUIRK_ODD_VERSION,
	EADISP_QUIRK_ODD_INFO,
	EADISP_QUIRK_ODD_TOUCH,
	EADISP_QUIRK_ODD_PORT,
	EADISP_QUIRK_ODD_ANALOG,
	EADISP_QUIRKS
};

/**
 * struct eadisp_quirks - what has been learnt of one module; for anyone, without a lock
 * @dev: for the log; NULL during the probe, as one line is enough if that fails
 * @learnt: a bit for each
 * @logged: likewise
 */
struct eadisp_quirks {
	struct device *dev;
	unsigned long learnt;
	unsigned long logged;
};

const char *eadisp_quirk_words(enum eadisp_quirk quirk);
void eadisp_quirk_learn(struct eadisp_quirks *quirks, enum eadisp_quirk quirk);
void eadisp_quirks_announce(struct eadisp_quirks *quirks, struct device *dev);

static inline bool eadisp_has_quirk(const struct eadisp_quirks *quirks, enum eadisp_quirk quirk)
{
	return test_bit(quirk, &quirks->learnt);
}

#endif
