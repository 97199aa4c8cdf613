"""Does everyone in a crowded room get every message, in order, and how soon?

    python -m benchmarks.chat

With DATABASE_URL and REDIS_URL set, the clients are shared between two server processes.
"""

import argparse
import asyncio
import contextlib
import os
import random
import statistics
import sys
import tempfile
import time

import psutil

from tests.support.chat import ChatClient, make_sessions, until
from tests.support.site import Site, answers, free_port, wait_for

TARGET_MS = 250


def processor_seconds(processes):
    return sum(sum(process.cpu_times()[:2]) for process in processes)


async def keep_reading(client, moments):
    """Each open page reports what it has shown every ten seconds."""
    await asyncio.sleep(moments.uniform(0, 10))
    while True:
        await client.mark_read()
        await asyncio.sleep(10)


async def talk(addresses, sessions, servers, *, messages, rate):
    """Send at random moments whether or not the server keeps up, as a crowd would."""
    clients = [
        ChatClient(addresses[place % len(addresses)], session)
        for place, session in enumerate(sessions)
    ]
    moments, due_at, sending = random.Random(1), {}, []
    async with contextlib.AsyncExitStack() as stack:
        await asyncio.gather(*map(stack.enter_async_context, clients))
        await until(lambda: all(len(client.people) == len(clients) for client in clients))
        for client in clients:
            stack.callback(asyncio.create_task(keep_reading(client, moments)).cancel)
        due, began = time.perf_counter(), processor_seconds(servers)
        for number in range(messages):
            due += moments.expovariate(rate)
            await asyncio.sleep(due - time.perf_counter())
            text = f"{number}: X'taħsbu, ħarġa u ħruġ huma mill-istess familja ta' ħareġ?"
            due_at[text] = due
            sending.append(asyncio.create_task(clients[number % len(clients)].send(text)))
        await asyncio.wait(sending, timeout=60)
        with contextlib.suppress(TimeoutError):
            await until(lambda: all(len(client.received) >= messages for client in clients), 30)
        spent = processor_seconds(servers) - began
    print(f"server processor time a message:  {1000 * spent / messages:.1f} ms")
    return clients, due_at


def report(clients, due_at):
    delays = sorted(
        1000 * (message["arrived_at"] - due_at[message["text"]])
        for client in clients
        for message in client.received
    )
    complete = sum(sorted(client.texts) == sorted(due_at) for client in clients)
    ordered = sum(
        [message["number"] for message in client.received] == list(range(1, len(due_at) + 1))
        and client.texts == clients[0].texts
        for client in clients
    )
    slow = statistics.quantiles(delays, n=20)[-1]
    print(f"clients with every message, once: {complete} (target {len(clients)})")
    print(f"clients with the room's order:    {ordered} (target {len(clients)})")
    print(f"95th percentile:                  {slow:.0f} ms (target under {TARGET_MS} ms)")
    print(f"median, longest:                  {statistics.median(delays):.0f}, {delays[-1]:.0f} ms")
    print(f"reconnections:                    {sum(client.connections - 1 for client in clients)}")
    return complete == ordered == len(clients) and slow < TARGET_MS


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--clients", type=int, default=200)
    parser.add_argument("--messages", type=int, default=600)
    parser.add_argument("--rate", type=float, default=20, help="messages a second in the room")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        site.run("migrate")
        sessions = make_sessions(site, options.clients)
        ports = [free_port() for _ in range(2 if os.environ.get("REDIS_URL") else 1)]
        servers = [psutil.Process(site.start("web", "--port", port).pid) for port in ports]
        addresses = [f"http://127.0.0.1:{port}" for port in ports]
        wait_for(lambda: all(answers(f"{address}/health/") for address in addresses))
        print(
            f"{options.clients} clients on {len(ports)} server process(es), "
            f"{options.messages} messages at {options.rate:g} a second"
        )
        load = {"messages": options.messages, "rate": options.rate}
        heard = asyncio.run(talk(addresses, sessions, servers, **load))
    sys.exit(0 if report(*heard) else 1)


if __name__ == "__main__":
    main()
