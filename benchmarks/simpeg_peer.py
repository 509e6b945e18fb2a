"""Times SimPEG on the soundings of a task file, per CPU second. Building its simulations is not counted."""

import json
import sys
import time
from typing import Any, Dict, List, Tuple

import numpy as np
from simpeg import maps
from simpeg.electromagnetics import frequency_domain as fdem

Array = Any


def simulation(task: Dict[str, Any], height: float) -> Any:
    place = np.array([[task["separation"], 0, height]])
    sources = [
        fdem.sources.MagDipole(
            [fdem.receivers.PointMagneticFieldSecondary(place, orientation="z", component=part, data_type="ppm") for part in ("real", "imag")],
            frequency=frequency, location=np.array([0, 0, height]), orientation="z")
        for frequency in task["frequencies"]]
    return fdem.Simulation1DLayered(survey=fdem.Survey(sources), thicknesses=np.diff(task["tops"]), rhoMap=maps.ExpMap(nP=len(task["tops"])))


def jacobian(forward: Any, model: Array) -> Array:
    by_conductivity = forward.getJ(model)["ds"]
    return by_conductivity * -np.exp(-model)


def invert(forward: Any, readings: Array, deviations: Array, model: Array, roughness: Array) -> Tuple[float, int]:
    """Bare Gauss-Newton steps on AeroGeo's objective, which stop early, as soon as the data are fitted to their errors."""
    for steps in range(21):
        residuals = (readings - forward.dpred(model)) / deviations
        misfit = float(np.sqrt(np.mean(residuals ** 2)))
        if misfit <= 1 or steps == 20:
            break
        weighted = jacobian(forward, model) / deviations[:, None]
        step = np.linalg.solve(weighted.T @ weighted + roughness, weighted.T @ residuals - roughness @ model)
        model = model + step * min(1, 2 / np.abs(step).max())
    return misfit, steps


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        task = json.load(file)
    layers = len(task["tops"])
    forwards = [simulation(task, height) for height in task["heights"]]
    for forward in forwards:
        forward.dpred(np.zeros(layers))

    responses: List[List[float]] = []
    start = time.process_time()
    for forward, model in zip(forwards, np.log(task["models"])):
        responses.append(forward.dpred(model).tolist())
        jacobian(forward, model)
    response_seconds = time.process_time() - start

    differences = np.diff(np.eye(layers), axis=0) / np.log(task["vertical_factor"])
    start = time.process_time()
    fits = [
        invert(forward, np.array(readings), np.array(deviations), np.full(layers, np.log(uniform)), differences.T @ differences)
        for forward, readings, deviations, uniform in zip(forwards, task["readings"], task["deviations"], task["starts"])]
    inversion_seconds = time.process_time() - start

    json.dump({
        "responses_per_second": len(forwards) / response_seconds,
        "inversions_per_second": len(forwards) / inversion_seconds,
        "misfit": np.median([misfit for misfit, _ in fits]),
        "jacobians": np.mean([steps for _, steps in fits]),
        "responses": responses,
    }, sys.stdout)


if __name__ == "__main__":
    main()
