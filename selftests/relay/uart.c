// SPDX-License-Identifier: GPL-2.0
/*
 * The UART, /dev/ttyRLn. Like a USB adapter's, its FIFO is deep, and once a byte
 * is in there it goes out whatever CTS says.
 */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/serial_core.h>
#include <linux/tty_flip.h>

#include "relay.h"

#include <eadisp/compat.h>

#define FIFO_SIZE	256
#define MAX_BAUD	921600

static bool jam;
module_param(jam, bool, 0644);
MODULE_PARM_DESC(jam, "CTS drops for good as the next bytes are queued, and they stay there");

/* The port's lock guards all but @relay and @work. */
struct relay_uart {
	struct uart_port port;
	struct relay *relay;
	struct work_struct work;
	unsigned int baud;
	bool open, sending, cts, jammed, fifo_held;
};

static struct uart_driver driver = {
	.owner = THIS_MODULE,
	.driver_name = "eadisp-relay",
	.dev_name = "ttyRL",
	.nr = RELAY_MAX_NUMBER + 1,
};

static struct relay_uart *to_uart(struct uart_port *port)
{
	return container_of(port, struct relay_uart, port);
}

/* The simulator answers when the last byte has crossed its line. */
static void send_all(struct work_struct *work)
{
	struct relay_uart *uart = container_of(work, struct relay_uart, work);
	struct relay_header header = { .kind = RELAY_UART_WRITE };
	struct uart_port *port = &uart->port;
	u8 fifo[FIFO_SIZE];

	for (;;) {
		spin_lock_irq(&port->lock);
		header.len = 0;
		if (uart->open && !uart->jammed && !uart_tx_stopped(port))
			header.len = uart_fifo_out(port, fifo, sizeof(fifo));
		header.hz = uart->baud;
		uart->sending = header.len;
		if (header.len)
			uart_write_wakeup(port);
		spin_unlock_irq(&port->lock);
		if (!header.len)
			return;
		relay_transfer(uart->relay, &header, false, fifo, NULL);
	}
}

void relay_uart_hears(struct relay *relay, bool cts, const u8 *bytes, size_t len)
{
	struct relay_uart *uart = relay->uart;
	struct uart_port *port;

	if (!uart)
		return;
	port = &uart->port;
	spin_lock_irq(&port->lock);
	if (uart->cts != cts) {
		uart->cts = cts;
		if (uart->open)
			uart_handle_cts_change(port, cts);
	}
	if (uart->open && len) {
		tty_insert_flip_string(&port->state->port, bytes, len);
		tty_flip_buffer_push(&port->state->port);
	}
	spin_unlock_irq(&port->lock);
}

static unsigned int tx_empty(struct uart_port *port)
{
	struct relay_uart *uart = to_uart(port);

	/* A real one may have no clock by then, and hang the bus. */
	dev_WARN_ONCE(port->dev, !READ_ONCE(uart->open), "read after its shutdown\n");

	return READ_ONCE(uart->sending) || READ_ONCE(uart->fifo_held) ? 0 : TIOCSER_TEMT;
}

static unsigned int get_mctrl(struct uart_port *port)
{
	struct relay_uart *uart = to_uart(port);

	return TIOCM_CAR | TIOCM_DSR | (uart->cts && !uart->jammed ? TIOCM_CTS : 0);
}

static void set_mctrl(struct uart_port *port, unsigned int lines)
{
}

/* A jammed FIFO heeds CTS by itself, and empties when flow control is switched off. */
static void start_tx(struct uart_port *port)
{
	to_uart(port)->jammed = READ_ONCE(jam);
	to_uart(port)->fifo_held = to_uart(port)->jammed && uart_cts_enabled(port);
	queue_work(system_long_wq, &to_uart(port)->work);
}

/* send_all() looks at the reasons for a stop itself. */
static void stop(struct uart_port *port)
{
}

static int startup(struct uart_port *port)
{
	spin_lock_irq(&port->lock);
	to_uart(port)->open = true;
	spin_unlock_irq(&port->lock);
	return 0;
}

static void shutdown(struct uart_port *port)
{
	spin_lock_irq(&port->lock);
	to_uart(port)->open = false;
	spin_unlock_irq(&port->lock);
	flush_work(&to_uart(port)->work);
}

static void set_termios(struct uart_port *port, struct ktermios *new, const struct ktermios *old)
{
	unsigned int baud = uart_get_baud_rate(port, new, old, 50, MAX_BAUD);

	spin_lock_irq(&port->lock);
	/* Any format but 8N1 is passed on as a speed that no module has. */
	to_uart(port)->baud = (new->c_cflag & (CSIZE | PARENB)) == CS8 ? baud : baud / 3;
	if (!(new->c_cflag & CRTSCTS))
		to_uart(port)->fifo_held = false;
	uart_update_timeout(port, new->c_cflag, baud);
	spin_unlock_irq(&port->lock);
}

static const struct uart_ops ops = {
	.tx_empty = tx_empty,
	.get_mctrl = get_mctrl,
	.set_mctrl = set_mctrl,
	.start_tx = start_tx,
	.stop_tx = stop,
	.stop_rx = stop,
	.startup = startup,
	.shutdown = shutdown,
	.set_termios = set_termios,
};

static void set_uart(struct relay *relay, struct relay_uart *uart)
{
	mutex_lock(&relay->message_lock);
	relay->uart = uart;
	if (uart)
		uart->cts = relay->cts;
	mutex_unlock(&relay->message_lock);
}

static void forget_uart(void *relay)
{
	set_uart(relay, NULL);
}

static void remove_port(void *port)
{
	uart_remove_one_port(&driver, port);
	cancel_work_sync(&to_uart(port)->work);
}

int relay_add_uart(struct relay *relay)
{
	struct relay_uart *uart = devm_kzalloc(relay->dev, sizeof(*uart), GFP_KERNEL);
	struct device *controller;
	int err;

	if (!uart)
		return -ENOMEM;
	controller = relay_add_controller(relay, "eadisp-uart-controller", "serial", NULL);
	if (IS_ERR(controller))
		return PTR_ERR(controller);

	uart->relay = relay;
	INIT_WORK(&uart->work, send_all);
	spin_lock_init(&uart->port.lock);
	uart->port.dev = controller;
	uart->port.ops = &ops;
	uart->port.type = PORT_16550A;
	uart->port.line = relay->number;
	uart->port.fifosize = FIFO_SIZE;
	uart->port.uartclk = 16 * MAX_BAUD;
	uart->port.flags = UPF_FIXED_TYPE | UPF_FIXED_PORT;

	set_uart(relay, uart);
	err = devm_add_action_or_reset(relay->dev, forget_uart, relay) ?:
	      uart_add_one_port(&driver, &uart->port);
	return err ?: devm_add_action_or_reset(relay->dev, remove_port, &uart->port);
}

int relay_uart_register(void)
{
	return uart_register_driver(&driver);
}

void relay_uart_unregister(void)
{
	uart_unregister_driver(&driver);
}
