"""`--remote-port`: the protocol in bytes, the stock client, several clients, and bad ones."""

import importlib.util
import json
import os
import socket
import struct
import subprocess
import sys
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor

import pytest
from commands import STOP, stop
from roads import SCENARIOS, flow, road
from served import PROGRAM, raw, server, stock
from sumolib.miscutils import getFreeSocketPort

import hybrid.traci
from hybrid.cli import main
from hybrid.micro.protocol import FatalTraCIError
from hybrid.scenario.options import sumo_home

# Commands as SUMO's protocol documentation lays them out: length, identifier, content.
VERSION = bytes.fromhex("02 00")
STEP_TO_120 = bytes.fromhex("0a 02 405e000000000000")
TIME = bytes.fromhex("07 ab 66 00000000")
CLOSE = bytes.fromhex("02 7f")


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    demand = '<route id="r" edges="e0 e1 e2"/>' + flow("f", "e0 e1 e2", 900, end=200)
    return road(tmp_path_factory.mktemp("road"), [(400, 1, 14)] * 3, demand)


def framed(*commands):
    return struct.pack("!i", 4 + sum(map(len, commands))) + b"".join(commands)


def exchange(link, message):
    link.sendall(message)
    with link.makefile("rb") as stream:
        return stream.read(struct.unpack("!i", stream.read(4))[0] - 4)


def fine(identifier):
    return bytes([7, identifier, 0, 0, 0, 0, 0])


def string(text):
    return struct.pack("!i", len(text)) + text


def test_raw_bytes_drive_a_run(config, tmp_path):
    trips = tmp_path / "trips.xml"
    with (
        server("-c", config, "--focus", "e1", "--tripinfo-output", trips) as (process, port),
        raw(process, port) as link,
    ):
        version = struct.pack("!i", hybrid.traci.constants.TRACI_VERSION)
        assert exchange(link, framed(VERSION))[8:13] == b"\x00" + version
        # The long form of a length, and the older command to add a vehicle: in 5 s, at 7 m.
        add = b"\xc4\x80" + string(b"mine") + b"\x0f\0\0\0\x06\x0c" + string(b"DEFAULT_VEHTYPE")
        add += b"\x0c" + string(b"r") + struct.pack("!BiBdBdBb", 9, 5000, 11, 7, 11, -3, 8, -5)
        assert exchange(link, framed(struct.pack("!Bi", 0, len(add) + 5) + add)) == fine(0xC4)
        subscribe = b"\x18\xdb" + struct.pack("!dd", 0, 999) + string(b"") + b"\x01\x66"
        result = bytes.fromhex("00 00000016 eb 00000000 01 66 00 0b")
        assert exchange(link, framed(subscribe)) == fine(0xDB) + result + struct.pack("!d", 0)
        # A step is the last of its message to be carried out and answered.
        answer = fine(0xAB) + bytes.fromhex("10 bb 66 00000000 0b") + struct.pack("!d", 0)
        answer += fine(0x02) + b"\0\0\0\x01" + result + struct.pack("!d", 120)
        assert exchange(link, framed(STEP_TO_120, TIME)) == answer
        # An unknown command and a value of the wrong type are refused, and the run goes on.
        assert exchange(link, framed(b"\x02\xff"))[1:3] == b"\xff\x01"
        speed = b"\x10\xca\x41" + string(b"e0") + b"\x0c" + string(b"xy")
        assert exchange(link, framed(speed))[1:3] == b"\xca\xff"
        assert exchange(link, framed(CLOSE)) == fine(0x7F)
        mine = ET.parse(trips).find("*[@id='mine']")
        assert float(mine.get("depart")) >= 5 and mine.get("departPos") == "7.00"
        assert process.wait() == 0


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        (b"GET / HTTP/1.1\r\n\r\n", "its length is 1,195,725,856 bytes"),
        (framed(b"\x07\xa4\x40\x7f\xff\xff\xff"), "a length of 2147483647 is announced"),
        (framed(TIME)[:6], "went away"),
    ],
)
def test_a_bad_client_leaves_complete_outputs(config, tmp_path, message, cause):
    trips = tmp_path / "trips.xml"
    with server("-c", config, "--focus", "e1", "--tripinfo-output", trips) as (process, port):
        with raw(process, port) as link:
            exchange(link, framed(STEP_TO_120))
            if cause == "went away":
                link.sendall(message)
            else:
                answer = exchange(link, message)
                assert answer[2] == 0xFF and cause.encode() in answer
        assert process.wait() == 1
        (line,) = process.messages().splitlines()
    assert cause in line and "complete up to 120 s" in line
    assert all(float(trip.get("routeLength")) > 1100 for trip in ET.parse(trips).iter("tripinfo"))
    assert ET.parse(trips).find("tripinfo") is not None


def test_a_signal_ends_a_wait_with_complete_outputs(config, tmp_path):
    summary = tmp_path / "summary.json"
    with (
        server("-c", config, "--hybrid-output", summary) as (process, port),
        raw(process, port) as link,
    ):
        exchange(link, framed(STEP_TO_120))
        stop(process)
        assert process.wait() == 128 + STOP
    assert json.loads(summary.read_text())["end"] == 120


def test_a_failed_start_closes_the_connection(config):
    with server("-c", config, "--focus", "e11") as (process, port):
        with pytest.raises((FatalTraCIError, ConnectionError)):
            stock(process, port).getVersion()
        assert process.wait() == 1 and "Did you mean 'e1'" in process.messages()


def test_the_config_may_name_the_port_and_a_failed_load_keeps_the_outputs(config, tmp_path):
    saved, summary, port = tmp_path / "a.sumocfg", tmp_path / "summary.json", getFreeSocketPort()
    words = ["--remote-port", port, "--focus", "e1", "--hybrid-output", summary, "-C", saved]
    assert main(["-c", *map(str, [config, *words])]) == 0
    with subprocess.Popen([PROGRAM, saved], stderr=subprocess.PIPE, text=True) as process:
        try:
            client = stock(process, port)
            client.simulationStep(50.0)
            assert not client.hasGUI()
            with pytest.raises(FatalTraCIError):
                client.load(["-c", "nowhere.sumocfg"])
            assert "nowhere.sumocfg" in process.communicate()[1] and process.returncode == 1
        finally:
            process.kill()
    assert json.loads(summary.read_text())["end"] == 50


def test_a_port_in_use_is_named_with_the_loopback_address(config):
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        server("-c", config, port=taken.getsockname()[1]) as (process, port),
    ):
        assert process.wait() == 1
        assert f"cannot listen on 127.0.0.1, port {port}" in process.messages()


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_the_answers_are_those_of_hybrid_traci(config, tmp_path, backend):
    def script(client):
        seen = []
        for time in range(10, 150, 10):
            client.simulationStep(float(time))
            for name in client.vehicle.getIDList():
                client.vehicle.rerouteTraveltime(name)
                seen.append((name, client.vehicle.getPosition(name)))
        client.close()
        return seen, json.loads(summary.read_text())["vehicle_seconds"]

    summary = tmp_path / "summary.json"
    words = ["-c", config, "--focus", "e1", "--hybrid-output", summary, "--backend", backend]
    hybrid.traci.start(["sumo", *words])
    expected = script(hybrid.traci)
    with server(*words) as served:
        assert script(stock(*served)) == expected


def test_several_clients_take_turns_as_in_sumo(config):
    def script(client, order, stride):
        client.setOrder(order)
        seen = []
        for time in range(stride, 61, stride):
            client.simulationStep(float(time))
            seen.append(
                (client.simulation.getDepartedIDList(), client.edge.getParameter("e0", "by"))
            )
            client.edge.setParameter("e0", "by", f"{order} at {time}")
        client.close(wait=False)
        return seen

    results = []
    for options in [], ["--macro", "none"]:
        with server("-c", config, "--num-clients", 2, *options, plain=not options) as served:
            clients = [stock(*served), stock(*served)]
            with ThreadPoolExecutor(2) as pool:
                results.append(list(pool.map(script, clients, (7, 3), (2, 15))))
            assert served[0].wait() == 0
    assert results[0] == results[1]


EPISODE = """
import sumo_rl

environment = sumo_rl.SumoEnvironment(
    net_file="town.net.xml", route_file="town.rou.xml", num_seconds=200, sumo_seed=1,
    additional_sumo_cmd="-a town.add.xml --focus focus.txt --hybrid-output {summary}",
)
environment.reset()
steps, done = 0, dict(__all__=False)
while not done["__all__"]:
    steps += 1
    actions = dict.fromkeys(environment.ts_ids, steps // 4 % 2)
    _, _, done, info = environment.step(actions)
environment.close()
assert steps == 40 and info["system_mean_speed"] > 0
"""


@pytest.mark.skipif(not importlib.util.find_spec("sumo_rl"), reason="sumo-rl is not installed")
def test_sumo_rl_runs_an_episode_with_the_stock_client(tmp_path):
    summary = tmp_path / "summary.json"
    variables = os.environ | {"SUMO_BINARY": PROGRAM, "SUMO_HOME": str(sumo_home())}
    command = [sys.executable, "-c", EPISODE.format(summary=summary)]
    subprocess.run(command, cwd=SCENARIOS / "town", env=variables, check=True)
    assert json.loads(summary.read_text())["vehicle_seconds"]["macro"] > 1000
