"""Drives the kernel with Jupyter's own client, and prints what it saw. JupyterTests has the expected lines."""

import socket
from pathlib import Path

import zmq
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session

PATIENCE = 100
manager, client = start_new_kernel(kernel_name="panelscript", startup_timeout=PATIENCE)
process = manager.provisioner.process


def next_for(request: str, receive, kind: str) -> dict:
    while True:
        message = receive(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") == request and message["msg_type"].endswith(kind):
            return message["content"]


def reply(request: str) -> dict:
    return next_for(request, client.get_shell_msg, "_reply")


def first_text(request: str) -> str:
    return next_for(request, client.get_iopub_msg, "stream")["text"].strip()


# Linux lists each listening socket (state 0A) with its address and port in hexadecimal.
rows = [line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()[1:]]
listening = [row[1].split(":") for row in rows if row[3] == "0A"]
ours = [address for address, port in listening if int(port, 16) in manager.ports]
addresses = {socket.inet_ntoa(bytes.fromhex(address)[::-1]) for address in ours}
print("listens on", *addresses, "only:", len(ours), "ports")

reply(client.execute("sysuse keane"))
endless = client.execute('display "started"\nwhile 1 {\n}')
queued = client.execute("clear")
print("while running:", first_text(endless))
manager.interrupt_kernel()
stopped = reply(endless)
print("interrupted:", stopped["status"], stopped["ename"])
print("queued behind it:", reply(queued)["status"])
print("data kept:", first_text(client.execute("display _N")))
print("completed:", *reply(client.complete("summarize emp"))["matches"])
print("help:", "Dynamic random-effects" in reply(client.inspect("xtunbal y ", 10))["data"]["text/plain"])

# One socket keeps its messages in order, so the reply to the last shows that the others have been seen.
context = zmq.Context()
shell = context.socket(zmq.DEALER)
shell.connect(f"tcp://{manager.ip}:{manager.shell_port}")
Session(key=b"wrong").send(shell, "execute_request", {"code": "clear"})
shell.send_multipart([b"<IDS|MSG>", b"too short"])
Session(key=manager.session.key).send(shell, "kernel_info_request", {})
assert b"kernel_info_reply" in shell.recv_multipart()[2]
print("after a forged message:", first_text(client.execute("display _N")))

heart = context.socket(zmq.REQ)
heart.connect(f"tcp://{manager.ip}:{manager.hb_port}")
heart.send(b"ping")
print("heartbeat:", heart.recv().decode())
context.destroy(linger=0)

client.shutdown()
print("exit code:", process.wait(PATIENCE))
client.stop_channels()
manager.cleanup_resources()
