import threading

import anyio

from service.api.turnstile import Turnstile


def test_a_key_with_much_slow_work_leaves_room_for_another():
    turnstile, release, begun = Turnstile(2), threading.Event(), []

    def slow():
        begun.append(1)
        release.wait(30)

    async def crowd():
        async with anyio.create_task_group() as tasks:
            for _ in range(5):
                tasks.start_soon(turnstile.run, "greedy", slow)
            await anyio.wait_all_tasks_blocked()
            held = await turnstile.run("modest", lambda: len(begun))
            release.set()
        return held

    assert anyio.run(crowd) <= 1
    assert len(begun) == 5
