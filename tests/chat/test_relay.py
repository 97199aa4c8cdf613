import asyncio
import random

from chat.live.relay import join
from chat.live.seats import Seat
from tests.support.asgi import session_of


def test_a_relay_leaves_nothing_running_whenever_its_last_seat_leaves(
    transactional_db, room, contributor
):
    """Leaving lands in every step of talking to Redis, some of which swallow a cancellation."""
    session, chance = session_of(contributor), random.Random(1)

    async def come_and_go():
        for _ in range(100):
            seat = Seat(contributor, session, 0)
            relay = join(room.pk, seat)
            for _ in range(chance.randrange(60)):
                await asyncio.sleep(0)
            await relay.leave(seat)
        others = asyncio.all_tasks() - {asyncio.current_task()}
        return (await asyncio.wait(others, timeout=10))[1] if others else set()

    # Not asyncio.run, which would wait for ever for a task that will not end.
    loop = asyncio.new_event_loop()
    try:
        assert not loop.run_until_complete(come_and_go())
    finally:
        loop.close()
