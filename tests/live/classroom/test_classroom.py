"""Real sockets on loopback, to a host that each test starts."""

import asyncio
import json
import re
import socket
import subprocess
import sys
from contextlib import asynccontextmanager
from functools import wraps
from itertools import pairwise

import bench
import pytest
from websockets.asyncio.client import connect
from websockets.exceptions import ConnectionClosed, InvalidStatus

from ladsim_gui.core.flight.geodesy import Position, distance_m
from ladsim_gui.core.phraseology import Seat
from ladsim_gui.core.seats.outlook import Outlook
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.recording import read_recording
from ladsim_gui.live.classroom import limits, protocol
from ladsim_gui.live.classroom.client import Client
from ladsim_gui.live.classroom.host import Host
from ladsim_gui.live.classroom.runner import Runner


def in_a_loop(test):
    @wraps(test)
    def run(*args, **options):
        asyncio.run(asyncio.wait_for(test(*args, **options), 60))

    return run


@asynccontextmanager
async def hosted(simulation, **options):
    host = Host(runner := Runner(simulation), **options)
    host.runner = runner
    await host.open(port=0)
    try:
        yield host
    finally:
        await host.close()


async def until(condition):
    async with asyncio.timeout(20):
        while not condition():
            await asyncio.sleep(0.005)


async def seated(host, seat, code=None):
    client = Client(host.address, code or host.code.lower(), Seat(seat), f"The {seat}")
    client.retry_s, client.refusals = 0.02, []
    client.answered = lambda _, refusal: client.refusals.append(refusal)
    await client.join()
    await until(lambda: client.picture.briefing)
    return client


async def on_the_wire(host, seat, **hello):
    wire = await connect(f"ws://{host.address}", proxy=None, max_size=None)
    await wire.send(
        json.dumps({"type": "hello", "version": protocol.VERSION, "code": host.code, "seat": seat} | hello)
    )
    return wire


async def drain(wire, texts=None):
    try:
        async for text in wire:
            texts is None or texts.append(text)
    except ConnectionClosed:
        pass
    return wire.close_code, wire.close_reason


def leaves(value):
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from leaves(each)
    else:
        yield value


ANGLE = r"(\d{1,3})[° ] ?(\d\d(?:\.\d+)?)′? ?([%s])"
WRITTEN = re.compile(f"{ANGLE % 'NS'} {ANGLE % 'EW'}|" + r"(\d\d)(\d\d)([NS])(\d{3})(\d\d)([EW])")


def places_in(texts):
    """Any two numbers in a row that could be a position, and any position written in words."""
    places = set()
    for text in texts:
        values = list(leaves(json.loads(text)))
        for first, second in pairwise(values):
            if type(first) is type(second) is float and abs(first) <= 90 and abs(second) <= 180:
                places.add(Position(first, second))
        for found in WRITTEN.finditer("\n".join(each for each in values if isinstance(each, str))):
            parts = [each for each in found.groups() if each]
            angles = (
                (int(d) + float(m) / 60) * (-1 if side in "SW" else 1)
                for d, m, side in (parts[:3], parts[3:])
            )
            places.add(Position(*angles))
    return places


async def everything_sent(simulation, seats, moments_s, **options):
    texts, simulation.reckoned = {seat: [] for seat in seats}, []
    async with hosted(simulation, **options) as host:
        wires = {seat: await on_the_wire(host, seat) for seat in seats}
        reading = [asyncio.create_task(drain(wire, texts[seat])) for seat, wire in wires.items()]
        await until(lambda: len(host.room.sitters) == len(seats))
        for t_s in moments_s:
            simulation.advance_to(t_s * 1000)
            for seat in {"ats", "operator"} & {*seats}:
                for step, text in enumerate((f"call-crew={seat}", f"inform={seat},coordinator")):
                    await wires[seat].send(
                        json.dumps({"type": "command", "number": 2 * t_s + step, "command": text})
                    )
            simulation.reckoned += filter(None, [simulation.ground.planner.estimate()])
            host.publish()
            clock = f'"clock":{{"t_ms":{t_s * 1000},'
            await until(
                lambda clock=clock: all(any(clock in text for text in each) for each in texts.values())
            )
        await asyncio.sleep(0.1)
    await asyncio.gather(*reading)
    return texts


def unearned(simulation, texts):
    """The places sent that lie on the true path, and are no received fix, crew report or filed origin."""
    path, end_ms = simulation.trajectory, simulation.now_ms
    truth = [path.state_at(t_ms).position for t_ms in range(0, min(end_ms, path.duration_ms) + 1000, 1000)]
    earned = [each.fix.position for each in bench.named(simulation, "fix_received")]
    earned.append(simulation.cast.plan.origin.position)
    # The planner works from the fixes, and an import contract keeps it from the flight.
    earned += [each.position for each in simulation.reckoned]
    # The satellites' own fix comes in the SIT 185.
    lines = (line for message in simulation.rcc.inbox if message.sender == "MCC" for line in message.lines)
    earned += places_in(json.dumps(line.text) for line in lines if "DOA - " in line.text)
    logs = simulation.cast.board.logs
    earned += places_in(
        json.dumps(each.text) for log in logs.values() for each in log if each.sender == "crew"
    )
    off_the_books = [
        each for each in places_in(texts) if all(distance_m(each, other) > 150 for other in earned)
    ]
    return [each for each in off_the_books if any(distance_m(each, true) < 150 for true in truth)]


@pytest.mark.parametrize(
    ("source", "do"), [("ditching", []), ("ditching", ["0:link-down"]), ("hrt-stall", ["150:link-down"])]
)
@in_a_loop
async def test_no_seat_on_the_ground_is_sent_the_truth(source, do):
    simulation = bench.simulation(source, "seed=918273645", do=do)
    seats = "coordinator", "ats", "operator", "observer", "crew"
    texts = await everything_sent(simulation, seats, range(100, 1000, 200))
    assert simulation.end_of_flight
    assert unearned(simulation, texts.pop("crew")), "the check must notice the truth where it is sent"
    scenario = simulation.scenario
    secrets = [
        scenario.title,
        scenario.summary[:30],
        "918273645",
        "end_of_flight",
        "END OF FLIGHT",
        "link-down",
    ]
    secrets += [step.do for step in scenario.script]
    for seat, sent in texts.items():
        assert len(places_in(sent)) > 1
        assert unearned(simulation, sent) == [], seat
        assert [each for each in secrets if each in "".join(sent)] == []


@in_a_loop
async def test_a_silent_accident_changes_nothing_on_the_wire():
    """Whatever number or word could carry the truth would differ between the two flights."""
    pictures = []
    for do in (["0:link-down"], ["0:link-down", "20:fly=spiral-dive"]):
        quiet = "script=[]", "parties.crew_calls=false", "network.overflight_min=600"
        simulation = bench.simulation("upset-recovery", *quiet, do=do)
        seats = "coordinator", "ats", "operator", "observer"
        texts = await everything_sent(simulation, seats, [900])
        merged = {seat: protocol.Picture() for seat in seats}
        for seat, sent in texts.items():
            for message in map(protocol.read_from_host, sent):
                if isinstance(message, protocol.Update):
                    message.news.roster = None
                    merged[seat].add(message.news)
        pictures.append((bool(simulation.end_of_flight), merged))
    assert [crashed for crashed, _ in pictures] == [False, True]
    assert pictures[0][1] == pictures[1][1]


@in_a_loop
async def test_each_seat_gives_only_its_own_commands_and_a_switch_shows_to_an_observer_of_the_truth():
    simulation = bench.cruise(until_s=0)
    async with hosted(simulation, observers_see_truth=True) as host:
        assert host.address.startswith("127.0.0.1:")
        crew, rcc, observer = [await seated(host, seat) for seat in ("crew", "coordinator", "observer")]
        for client, text in (
            (rcc, "activate"),
            (observer, "note=x"),
            (crew, "at=0:activate"),
            (crew, "fly=stall"),
        ):
            client.submit(text)
            await until(lambda client=client: client.all_answered)
            assert client.refusals[-1].startswith("Refused")
        assert len(simulation.given) == 2
        crew.submit("lift-guard")
        await until(lambda: "activation_guard" in observer.picture.instruments.deck.raised)
        assert rcc.picture.instruments is rcc.picture.flight is None
        with pytest.raises(InputError, match="The crew has that seat"):
            await seated(host, "crew")
        await crew.leave()
        await until(lambda: simulation.cast.board.held == {Seat.COORDINATOR})
    await until(lambda: "ended" in rcc.ended)


@in_a_loop
async def test_a_seat_that_joins_late_or_is_cut_off_loses_nothing_and_repeats_nothing():
    simulation = bench.run("ditching", until_s=2500)
    async with hosted(simulation) as host:
        rcc = await seated(host, "coordinator")
        rcc.connection.transport.pause_reading()
        rcc.submit("note=Carried out, with the answer lost")
        await until(lambda: "answer lost" in simulation.rcc.log[-1][1])
        rcc.connection.transport.abort()
        rcc.submit("note=Written during the break")
        simulation.advance_to(3_000_000)
        await until(lambda: rcc.all_answered)
        whole = Outlook(simulation, Seat.COORDINATOR).picture
        assert len(whole.fixes) > 100
        await until(lambda: (rcc.picture.fixes, rcc.picture.log) == (whole.fixes, whole.log))
        assert (rcc.picture.messages, rcc.picture.search) == (whole.messages, whole.search)
        assert sum(text.startswith("Note:") for _, text in whole.log) == 2
        host.runner.simulation = bench.simulation("ditching")
        await until(lambda: not rcc.picture.fixes)


@in_a_loop
async def test_the_simulation_plays_the_seat_of_someone_who_stays_away_until_they_return():
    simulation = bench.cruise(until_s=0)
    async with hosted(simulation) as host:
        host.keep_seat_s, wire = 0.02, await on_the_wire(host, "ats")
        token = json.loads(await wire.recv())["token"]
        assert simulation.cast.ats.held
        wire.transport.abort()
        await until(lambda: not simulation.cast.ats.held)
        wire = await on_the_wire(host, "crew", code="", token=token)
        await wire.recv()
        assert simulation.cast.board.held == {Seat.ATS}


@in_a_loop
async def test_wrong_codes_are_limited_and_those_seated_can_still_come_back():
    async with hosted(bench.cruise(until_s=0)) as host:
        ats = await seated(host, "ats")
        for _ in range(limits.WRONG_CODES):
            with pytest.raises(InputError, match="not the code"):
                await seated(host, "crew", "wröng")
        with pytest.raises(InputError, match="Wait a minute"):
            await seated(host, "crew")
        ats.connection.transport.abort()
        ats.submit("call-crew=ats")
        await until(lambda: ats.refusals == [""])


def test_the_limits_lift_with_time():
    codes, allowance = limits.WrongCodes(), limits.Allowance()
    for _ in range(limits.WRONG_CODES):
        codes.add("a", 10.0)
    assert [codes.bars(*each) for each in (("a", 69), ("b", 69), ("a", 71))] == [True, False, False]
    waits_s = [allowance.wait_s(100.0) for _ in range(50)]
    assert (waits_s[39], waits_s[49], allowance.wait_s(200.0)) == (0, pytest.approx(1), 0)


@in_a_loop
async def test_bad_and_stalled_clients_disturb_no_one():
    simulation = bench.run("ditching", until_s=2500)
    async with hosted(simulation) as host:
        rcc, stalled = await seated(host, "coordinator"), await on_the_wire(host, "observer")
        stalled.transport.pause_reading()
        for connection, _ in host._links.values():
            connection.transport.get_extra_info("socket").setsockopt(
                socket.SOL_SOCKET, socket.SO_SNDBUF, 4096
            )
        bad = "[", "[" * 5000, b"\xff", '{"type":"command","number":0,"command":"x"}', '{"type":"update"}'
        for text, code in (*((each, protocol.TURNED_AWAY) for each in bad), ("x" * 40_000, 1009)):
            wire = await on_the_wire(host, "observer")
            await wire.send(text)
            assert (await drain(wire))[0] == code
        assert "Upgrade ladsim at the host" in (await drain(await on_the_wire(host, "crew", version=99)))[1]
        assert "valid hello" in (await drain(await on_the_wire(host, "instructor")))[1]
        with pytest.raises(InvalidStatus):
            await connect(f"ws://{host.address}", proxy=None, origin="http://127.0.0.1")
        for number in range(30):
            rcc.submit(f"note={number} {'x' * 4900}")
        await until(lambda: rcc.picture.log and rcc.picture.log[-1][1].startswith("Note: 29 "))
        stalled.transport.abort()


@in_a_loop
async def test_a_port_in_use_or_closed_is_said_plainly():
    async with hosted(bench.cruise(until_s=0)) as host:
        with pytest.raises(InputError, match="Cannot host at"):
            await Host(host.runner).open(port=int(host.address.rpartition(":")[2]))
    with pytest.raises(InputError, match="No ladsim host answers"):
        await seated(host, "crew")


@pytest.mark.parametrize("text", ["", "a b", "127.0.0.1:0", "127.0.0.1:99999", "me@127.0.0.1", "127.0.0.1/x"])
def test_what_is_no_address_is_refused(text):
    with pytest.raises(InputError, match="not an address"):
        protocol.parse_address(text)


@in_a_loop
async def test_a_host_without_a_window_records_every_seat(tmp_path):
    options = ["--no-window", "--port=0", "--wait-for=2", "--speed=1000", f"--save={tmp_path / 'a.ladrec'}"]
    command = [sys.executable, "-m", "ladsim_gui", "host", "ditching", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            shown = "".join(process.stdout.readline() for _ in range(3))
            host = type(
                "Shown", (), dict(zip(("address", "code"), re.findall(r": (\S+)", shown), strict=True))
            )
            ats, rcc = await seated(host, "ats"), await seated(host, "coordinator")
            ats.submit("message=ats,coordinator,Do you read?")
            await until(
                lambda: rcc.picture.fixes and any("read?" in each.words for each in rcc.picture.events)
            )
        finally:
            process.terminate()
        await until(lambda: rcc.ended and process.poll() is not None)
    recording = read_recording(tmp_path / "a.ladrec")
    assert (process.returncode, recording.was_cut_short) == (0, False)
    assert "ATS unit to Coordinator: “Do you read?”" in [each.words for each in recording.entries]
