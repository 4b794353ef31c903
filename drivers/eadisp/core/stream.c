// SPDX-License-Identifier: GPL-2.0
/*
 * The link to a module without framing. The bus sees to flow control.
 *
 * The GE never answers, so all that can be done is to write. The KIT can echo:
 * a numbered echo ends each exchange, and whatever came before it is the answer.
 * If it stays away, a byte was lost and the module is inside some command.
 *
 * Nor can a KIT say that it has restarted. So it is given a working address,
 * which a restart forgets, and is called by that once a second.
 */

#include <linux/jiffies.h>
#include <linux/string.h>

#include "../paint/painter.h"
#include "eadisp.h"

#define EADISP_ECHO_MS		300
#define EADISP_ADDRESS_ALL	255
#define EADISP_ADDRESS_WORKING	0x80
/* More than a hardcopy and the longest echo of a user's */
#define EADISP_ECHO_BACKLOG	8192

static bool eadisp_stream_answers(struct eadisp *ea)
{
	return eadisp_dialect_has(ea->dialect, EADISP_OP_ECHO);
}

static u8 eadisp_stream_address(struct eadisp *ea)
{
	return ea->bus->multidrop ? ea->bus->address : 0;
}

/* Filler if @bytes is NULL */
static int eadisp_stream_write(struct eadisp *ea, const u8 *bytes, size_t len)
{
	size_t done, n;
	int ret;

	for (done = 0; done < len; done += n) {
		n = min_t(size_t, len - done, EADISP_FRAME_MAX);
		if (bytes)
			memcpy(ea->link.tx, bytes + done, n);
		else
			memset(ea->link.tx, 0, n);

		ret = eadisp_wire_write(ea, n);
		if (ret)
			return ret;
	}

	return 0;
}

static void eadisp_stream_store(struct eadisp *ea, struct eadisp_answer *answer, u8 byte)
{
	struct eadisp_reply reply = { .type = EADISP_REPLY_OTHER, .bytes = &byte, .len = 1 };

	if (!answer) {
		eadisp_notify(ea, EADISP_EVENT_REPLY, &reply);
		return;
	}

	if (answer->len < answer->size)
		answer->buf[answer->len] = byte;
	answer->len++;
	answer->value = byte;
}

/* Pixels may look like the echo, but a hardcopy tells its length. */
static bool eadisp_stream_in_pixels(struct eadisp *ea, const struct eadisp_answer *answer)
{
	return answer && answer->type == EADISP_REPLY_HARDCOPY && answer->len <= answer->size &&
	       ea->dialect->draw->hardcopy_length(answer->buf, answer->len) > (int)answer->len;
}

/* Send an echo and wait for it. What comes first goes to @answer, or to the user. */
static int eadisp_stream_echo(struct eadisp *ea, struct eadisp_answer *answer)
{
	struct eadisp_script script = EADISP_SCRIPT(ea);
	struct eadisp_link *link = &ea->link;
	unsigned long patience, end;
	bool tagged = false;
	unsigned int i;
	u8 number;
	int ret;

	eadisp_marker_add(ea, &script);
	number = script.bytes[script.len - 1];
	link->stats.packets++;
	ret = eadisp_stream_write(ea, script.bytes, script.len);

	patience = msecs_to_jiffies(EADISP_ECHO_MS + eadisp_wire_ms(ea, 2 * script.len));
	end = eadisp_wire_limit(ea, EADISP_ECHO_BACKLOG);
	for (i = 0; !ret && i < EADISP_ECHO_BACKLOG && time_before(jiffies, end); i++) {
		ret = eadisp_wire_read(ea, link->rx, 1, jiffies + patience);
		if (ret)
			break;
		if (tagged && link->rx[0] == number)
			return 0;

		if (tagged)
			eadisp_stream_store(ea, answer, EADISP_TAG);
		tagged = link->rx[0] == EADISP_TAG && !eadisp_stream_in_pixels(ea, answer);
		if (!tagged)
			eadisp_stream_store(ea, answer, link->rx[0]);
	}

	link->stats.timeouts++;
	return ret ?: -ETIMEDOUT;
}

/* Select by the working address, and with @any by the one that it starts with too. */
static int eadisp_stream_select(struct eadisp *ea, bool any)
{
	struct eadisp_script script = EADISP_SCRIPT(ea);
	u8 address = eadisp_stream_address(ea);

	/* Every KIT is selected when it starts. */
	eadisp_script_add(&script, EADISP_OP_DESELECT_ALL);
	eadisp_script_add(&script, EADISP_OP_SELECT, address | EADISP_ADDRESS_WORKING);
	if (any)
		eadisp_script_add(&script, EADISP_OP_SELECT,
				  ea->bus->multidrop ? address : EADISP_ADDRESS_ALL);

	return eadisp_stream_write(ea, script.bytes, script.len);
}

/* End whatever command the module is in. The filler may land in an image, or on the screen. */
static int eadisp_stream_recover(struct eadisp *ea)
{
	/* A failing call should not take long. Later tries have the time for a whole image. */
	static const u16 filler[] = { 0, 64, 256, 1024 };
	unsigned int i, rounds = ARRAY_SIZE(filler) - (ea->link.state == EADISP_LINK_UP);
	struct eadisp_answer junk = { };
	int ret = -ETIMEDOUT;

	for (i = 0; i < rounds && ret == -ETIMEDOUT; i++) {
		/* A dead module must not keep the others off the line. */
		if (i == 2 && ea->link.state == EADISP_LINK_DOWN && eadisp_multidrop_is_shared(ea))
			break;

		ret = eadisp_stream_write(ea, NULL, filler[i]) ?: eadisp_stream_select(ea, true) ?:
		      eadisp_stream_echo(ea, &junk);
	}

	if (!ret)
		eadisp_screen_spoil(ea);

	return ret == -ETIMEDOUT ? -ENOLINK : ret;
}

static int eadisp_stream_call(struct eadisp *ea)
{
	return eadisp_stream_select(ea, false) ?: eadisp_stream_echo(ea, NULL);
}

/* An echo has stayed away. Return: 0 if all is well again, or a link error. */
static int eadisp_stream_settle(struct eadisp *ea)
{
	unsigned int i;
	int ret;

	/* Twice, so that one more lost byte is not taken for a restart */
	for (i = 0; i < 2; i++) {
		ret = eadisp_stream_recover(ea);
		if (ret)
			return ret;

		ret = eadisp_stream_call(ea);
		if (ret != -ETIMEDOUT)
			return ret;
	}

	return -ECONNRESET;
}

static int eadisp_stream_exchange(struct eadisp *ea, const u8 *cmds, size_t len,
				  struct eadisp_answer *answer)
{
	int ret;

	if (!eadisp_stream_answers(ea)) {
		ret = eadisp_stream_write(ea, cmds, len);
		return ret == -ETIMEDOUT ? -ENOLINK : ret;
	}

	ret = eadisp_multidrop_is_shared(ea) ? eadisp_stream_select(ea, false) : 0;
	ret = ret ?: eadisp_stream_write(ea, cmds, len);
	if (!ret && ea->link.pause_ms)
		ret = eadisp_wire_sleep(ea, jiffies + msecs_to_jiffies(ea->link.pause_ms));
	ret = ret ?: eadisp_stream_echo(ea, answer);

	return ret == -ETIMEDOUT ? eadisp_stream_settle(ea) ?: -EAGAIN : ret;
}

static int eadisp_stream_send(struct eadisp *ea, const u8 *cmds, size_t len)
{
	return eadisp_stream_exchange(ea, cmds, len, NULL);
}

/* Keys that a user has defined send their codes unasked. */
static int eadisp_stream_fetch(struct eadisp *ea)
{
	int len = 0;

	while (len < EADISP_FRAME_MAX && !eadisp_wire_read(ea, ea->link.rx, 1, jiffies)) {
		eadisp_stream_store(ea, NULL, ea->link.rx[0]);
		len++;
	}

	return len;
}

static int eadisp_stream_ask(struct eadisp *ea, const u8 *cmds, size_t len,
			     struct eadisp_answer *answer)
{
	int ret;

	eadisp_stream_fetch(ea);
	answer->len = 0;
	answer->value = 0;
	ret = eadisp_stream_exchange(ea, cmds, len, answer);
	if (ret)
		return ret;

	/* The datasheet does not say whether "no key" is a 0 or nothing at all. */
	if (!answer->len)
		return answer->type == EADISP_REPLY_KEY ? 0 : -ETIMEDOUT;

	return answer->len <= max_t(size_t, answer->size, 1) ? 0 : -EBADMSG;
}

static int eadisp_stream_check(struct eadisp *ea)
{
	const struct eadisp_template *harmless = &ea->dialect->ops[EADISP_OP_TAKE_OVER];
	int ret;

	/* A GE that holds CTS off is the only kind of absence that shows. */
	if (!eadisp_stream_answers(ea))
		return ea->link.state != EADISP_LINK_DOWN ? 0 :
		       eadisp_stream_send(ea, (const u8 *)harmless->bytes, harmless->len);

	ret = ea->link.state == EADISP_LINK_DOWN ? -ETIMEDOUT : eadisp_stream_call(ea);
	return ret == -ETIMEDOUT ? eadisp_stream_settle(ea) : ret;
}

static int eadisp_stream_readdress(struct eadisp *ea, u8 address)
{
	struct eadisp_script script = EADISP_SCRIPT(ea);

	eadisp_script_add(&script, EADISP_OP_READDRESS, address);
	return eadisp_stream_write(ea, script.bytes, script.len);
}

static int eadisp_stream_open(struct eadisp *ea)
{
	int ret;

	if (!eadisp_stream_answers(ea))
		return 0;

	eadisp_wire_discard(ea);
	ret = eadisp_stream_recover(ea) ?:
	      eadisp_stream_readdress(ea, eadisp_stream_address(ea) | EADISP_ADDRESS_WORKING) ?:
	      eadisp_stream_call(ea);

	return ret == -ETIMEDOUT ? -ENOLINK : ret;
}

static void eadisp_stream_close(struct eadisp *ea)
{
	if (eadisp_stream_answers(ea) && !eadisp_stream_select(ea, false))
		eadisp_stream_readdress(ea, eadisp_stream_address(ea));
}

const struct eadisp_transport eadisp_stream_transport = {
	.open = eadisp_stream_open,
	.check = eadisp_stream_check,
	.send = eadisp_stream_send,
	.fetch = eadisp_stream_fetch,
	.ask = eadisp_stream_ask,
	.close = eadisp_stream_close,
};
