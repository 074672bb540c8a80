"""Kinds of table that are easy to misread, in several spellings and languages."""

import re
from pathlib import Path

import pytest

from boundshop import InputError
from boundshop.reading.advice import flags, together
from tests.reading.public import LAYOUTS, NOT_READ
from tests.reading.tables import brief, examined, read, workbook

FIELD = Path(__file__).parent / "field"
TIMES = "Job,Saw,Paint // A,10,12 // B,7,20 // C,15,6"
ROWS = [line.split(",") for line in TIMES.split(" // ")]
PLAIN = "A B C | Saw,Paint | 10 12"
DUE = f"{PLAIN} | due 40 30 70"
COUNTED = "3 2 // 0 10 1 12 // 0 7 1 20 // 0 15 1 6"
NUMBERED = "1 2 3 | Machine 1,Machine 2 | 10 12"
START = '--start "2026-03-02 06:00" --unit h'


def wide(*headings, cells):
    return f"{','.join(headings)} // A,{cells}"


# fmt: off
CLEAN = {
    "a block below": [
        *((f"{COUNTED} // {listing}", f"{NUMBERED} | due 40 30 70") for listing in ["Due dates: 40 30 70", "due = [40, 30, 70]", "Fälligkeit 40;30;70"]),
        (COUNTED.replace(" // ", " // Due dates: 40 30 70 // ", 1), f"{NUMBERED} | due 40 30 70"),
        (f"{TIMES} //  // Job,Release // A,9 // B,3 // C,12", f"{PLAIN} | release 9 3 12"),
        ('{"jobs": [{"job": "A", "Saw": 1, "Oven": 5}, {"job": "B", "Saw": 2, "Oven": 7}], "orders": [{"job": "B", "due": 20}, {"job": "A", "due": 10}]}', "A B | Saw,Oven | 1 5 | due 10 20"),
        (f"{TIMES} //  // Job,Due date // C,70 // A,40 // B,30", DUE),
        ("No,Job,Saw,Paint // 1,3,10,12 // 2,1,7,20 // 3,2,15,6 //  // Job,Due // 1,30 // 2,70 // 3,40", "3 1 2 | Saw,Paint | 10 12 | due 40 30 70"),
        ("Machine,Job,Time // 1,1,42 // 1,2,49 // 2,1,28 // 2,2,24 //  // Job,Release time // 1,5 // 2,7", "1 2 | Machine 1,Machine 2 | 42 28 | release 5 7"),
        *((f"{first} //  // {second}", wanted) for times, more, wanted in [
            ("Machine,A,B,C // Saw,10,7,15 // Paint,12,20,6", "Job,Due,Weight // C,70,1 // A,40,2 // B,30,3", f"{DUE} | weight 2 3 1"),
            ("Machine,A,B,C // Saw,10,7,15 // Paint,12,20,6", "Job,C,A,B // Due date,70,40,30", DUE),
            ("Job,Note,Saw,Paint // 1,red,10,12 // 2,blue,7,20 // 3,red,15,6", "Job,Weight // 2,2 // 1,5 // 3,4", "1 2 3 | Saw,Paint | 10 12 | weight 5 2 4"),
        ] for first, second in [(times, more), (more, times)]),
        (workbook(Jobs=ROWS, Orders=[["No", 1, 2, 3], ["Job", "C", "A", "B"], ["Due date", 70, 40, 30]]), DUE),
        (f"{TIMES} // Job,Deadline // A,40 // B,30 // C,70", DUE),
        (f"{TIMES} // ,, // Due dates,, // A,40, // B,30, // C,70,", DUE),
        (f"{TIMES} //  // Due dates // Job,Day 1 // A,40 // B,30 // C,70", DUE),
        (f"{TIMES} //  // Due dates // 40 // 30 // 70", DUE),
        (f"{TIMES} //  // Due dates: // 40,30,70", DUE),
        (f"{TIMES} // Due,40,30,70", DUE),
        (f"{TIMES} //  // Job,B,A,C // Due,30,40,70", DUE),
        (f"{TIMES} //  // Job,Due // A,40 // B,30 // C,70 // Total,140", DUE),
        (f"{TIMES} //  // Job,Due // B,30", f"{PLAIN} | due inf 30 inf"),
        (f"{TIMES} //  // Job,Release,Due,Weight // A,0,40,2 // B,5,30,1 // C,9,70,3", f"{DUE} | release 0 5 9 | weight 2 1 3"),
        (f"{TIMES} //  // Job,Due // A,2026-03-02 16:00 // B,2026-03-02 // C,2026-03-03", f"{PLAIN} h | due 10 18 42", START),
        ("Job,Saw,Paint // A,10,12 // B,7,20 // C,15,6 // Total,32,38 //  // Job,Due // A,40 // B,30 // C,70", DUE),
        ("Auftrag;Sägen;Lackieren // 1;10;12 // 2;7;20 //  // Auftrag;Liefertermin // 2;30 // 1;40", "1 2 | Sägen,Lackieren | 10 12 | due 40 30"),
        ("Trabajo,Corte,Pintura // 1,10,12 // 2,7,20 //  // Trabajo,1,2 // Fecha de entrega,40,30", "1 2 | Corte,Pintura | 10 12 | due 40 30"),
        ("工件,切割,喷漆 // 甲,10,12 // 乙,7,20 //  // 工件,交货期 // 甲,40 // 乙,30", "甲 乙 | 切割,喷漆 | 10 12 | due 40 30"),
        ("Machine,A,B,C // Saw,10,7,15 // Paint,12,20,6 //  // Job,C,B,A // Due,70,30,40", DUE),
        ("Job,Saw,Paint,,Job,Due // A,10,12,,B,30 // B,7,20,,C,70 // C,15,6,,A,40", DUE),
        ("Job,Due // A,40 // B,30 // C,70 //  // " + TIMES, DUE),
        (workbook(Plan=[["Job", "Saw", "Paint"], ["A", 10, 12], ["B", 7, 20], ["C", 15, 6], [], ["Job", "Due"], ["C", 70], ["B", 30], ["A", 40]]), DUE),
        (workbook(Plan=[[None, "Job", "Saw", "Paint"], [None, "A", 10, 12], [None, "B", 7, 20], [None, "C", 15, 6], [], [None, "Job", "Due"], [None, "C", 70], [None, "B", 30], [None, "A", 40]]), DUE),
        (workbook(Times=ROWS, Orders=[["Job", "Customer", "Price", "Due"], ["C", "Acme", 9, 70], ["B", "Acme", 8, 30], ["A", "Bolt", 7, 40], ["Z", "Bolt", 6, 5]]), DUE),
        (workbook(Times=[["Order", *ROWS[0][1:]], *ROWS[1:]], Orders=[["Order", "Product", "Status", "Foo", "Due"], ["C", "Desk", "done", 9, 70], ["B", "Door", "", 8, 30], ["A", "Door", "", 7, 40]]), DUE),
        (workbook(Times=ROWS, **{"Due dates": [["Job", "Minutes"], ["C", 70], ["B", 30], ["A", 40]]}), DUE),
        (workbook(Times=ROWS, Orders=[["Job", "Due"], ["C", 70], ["B", 30], ["A", 40]]), PLAIN, "--sheet Times"),
        (f"{TIMES} //  // Due dates (days) // Job,Due // A,1 // B,2 // C,3", f"{PLAIN} h | due 24 48 72", "--unit h"),
        (f"{TIMES} //  // No,Job,Due // 1,C,70 // 2,A,40 // 3,B,30", DUE),
        (workbook(Times=ROWS, Orders=[["Due", "Customer", "Job"], [70, "Acme", "C"], [40, "Bolt", "A"], [30, "Cray", "B"]]), DUE),
        (workbook(Times=ROWS, Materials=[["No", "Material", "Weight"], [1, "Oak", 30], [2, "Ash", 60], [3, "Elm", 9]]), PLAIN),
        (workbook(Times=ROWS, **{"Release notes": [["Version", "Change"], ["v1", "first"], ["v2", "paint"]]}), PLAIN),
        (f"{TIMES} //  // Note: release 2 of 3", PLAIN),
        (f"{TIMES} //  // Job,Due // 1,40 // 2,30 // 3,70", DUE),
        ("Processing times,,,,Due dates, // Job,Saw,Paint,,Job,Due // A,10,12,,B,30 // B,7,20,,C,70 // C,15,6,,A,40", DUE),
        (f"{COUNTED} // Reldue // -1 40 -1 1 // -1 30 -1 1 // -1 70 -1 1", f"{NUMBERED} | due 40 30 70"),
        (f"{COUNTED} // Reldue // 0 40 -1 2 // 5 30 -1 1 // 9 70 -1 3", f"{NUMBERED} | due 40 30 70 | release 0 5 9 | weight 2 1 3"),
        (f"{COUNTED} // Reldue // -1 40 -1 -1 // -1 30 -1 -1 // -1 70 -1 -1", f"{NUMBERED} | due 40 30 70"),
        (f"{COUNTED} // due dates // 40 30 70", f"{NUMBERED} | due 40 30 70"),
        ("2 2 // 0 10 1 12 // 0 7 1 20 // due dates : // 40 30", "1 2 | Machine 1,Machine 2 | 10 12 | due 40 30"),
    ],
    "rates": [
        *((wide("part", quantity, f"press{rate}", f"paint{rate}", cells="60,30,20"), "A | press,paint | 2 3 h")
          for quantity, rate in [("qty", "_pcs_hr"), ("qty", "_pcs_per_hour"), ("qty", " units/hr"), ("qty", "-parts-hr"), ("qty", "PcsHr"),
                                 ("qty", "_uph"), ("qty", "_rate_hr"), ("qty", "_per_hr"), ("qty", " pcs h"), ("qty", " (pcs hr)"), ("qty", "_units_hour"),
                                 ("qty", " bottles/h"), ("qty", " tubs/h"), ("qty", " capacity/h"), ("qty", " pieces an hour"),
                                 ("cantidad", "_piezas_hora"), ("quantidade", "_pecas_hora"), ("quantite", "_pieces_heure"), ("Menge", "_Stk_h"),
                                 ("Menge", " Stück/Std"), ("quantita", "_pezzi_ora"), ("ilosc", "_szt_godz"), ("jumlah", "_buah_jam"), ("数量", "件每小时")]),
        (wide("part", "qty", "press_pcs_hr", "paint_pcs_hr", cells="1.200e+03,600,400"), "A | press,paint | 2 3 h"),
        (wide("part", "qty", "press", "paint", cells="60,30/h,20/h"), "A | press,paint | 2 3 h"),
        (wide("Pièce", "Quantité", "Presse cadence (p/h)", "Four cadence (p/h)", cells="60,30,20"), "A | Presse cadence,Four cadence | 2 3 h"),
        (wide("part", "Cut/h", "Spot weld/h", "Machine M/h", cells="6,3,2"), "A | Cut,Spot weld,Machine M | 6 3 2 h"),
        (wide("part", "qty", "press_pcs_min", "paint_pcs_min", cells="60,30,20"), "A | press,paint | 2 3 min"),
        (wide("part", "qty", "press_sec_pc", "paint_sec_pc", cells="2,30,20"), "A | press,paint | 60 40 s"),
        (wide("part", "qty", "press_min_pc", "paint_min_pc", cells="2,30,20"), "A | press,paint | 60 40 min"),
    ],
    "counts of machines": [
        (f"{COUNTED} // Machines per stage: 3 1", f"{NUMBERED} | parallel 3 1"),
        (COUNTED.replace(" // ", " // Machines per stage: 3 1 // ", 1), f"{NUMBERED} | parallel 3 1"),
        *((f'{{"{key}": {counts}, "times": [[10, 12], [7, 20], [15, 6]]}}', f"{NUMBERED} | parallel {counts[0]} {counts[1]}") for key, counts in [("machines_per_stage", [1, 2]), ("stages", [3, 1]), ("machines", [2, 2])]),
        ('{"jobs": ["A", "B", "C"], "stages": ["Saw", "Paint"], "machines": [3, 1], "times": [[10, 7, 15], [12, 20, 6]]}', f"{PLAIN} | parallel 3 1"),
        *((f"Job,Saw,Paint,,{headings} // A,10,12,,Paint,1 // B,7,20,,Saw,3 // C,15,6", f"{PLAIN} | parallel 3 1") for headings in ["Stage,Machines", "Machine,Count", "Resource,Qty"]),
        *((f"Job,Saw,Paint // {label},1,3 // A,10,12 // B,7,20 // C,15,6", f"{PLAIN} | parallel 1 3")
          for label in ["Machines", "No. of machines", "number_of_machines", "# machines", "Machine count", "Parallel machines", "Stations", "Machines available",
                        "Nº de máquinas", "Cantidad de máquinas", "Quantidade de máquinas", "Nombre de machines", "Nb de postes", "Anzahl Maschinen",
                        "Numero macchine", "Liczba maszyn", "Jumlah mesin", "机器数量", "设备台数", "n_machines", "Machines per stage"]),
        (f"{TIMES} // Total,32,38 // Machines,2,3", f"{PLAIN} | parallel 2 3"),
        (f"{TIMES} //  // Machines,2,1", f"{PLAIN} | parallel 2 1"),
        (f"Number of machines,2 // Number of jobs,3 // {TIMES}", PLAIN),
        (f"Machines,2,1 // {TIMES}", f"{PLAIN} | parallel 2 1"),
        ("Job,Saw min,Saw max,Paint min,Paint max // Machines,2,,3, // A,1,2,3,4", "A | Saw,Paint | 1-2 3-4 | parallel 2 3"),
        ("Stage,Machines,A,B,C // Saw,1,10,7,15 // Paint,3,12,20,6", f"{PLAIN} | parallel 1 3"),
        ("Job,Stage,Machines,Time // A,Saw,1,10 // A,Paint,3,12 // B,Saw,1,7 // B,Paint,3,20", "A B | Saw,Paint | 10 12 | parallel 1 3"),
        ("Job,Saw x2,Paint (3 machines) // A,1,2", "A | Saw x2,Paint (3 machines) | 1 2 | parallel 2 3"),
        (TIMES, f"{PLAIN} | parallel 1 2", "--parallel paint=2"),
        (f"{TIMES} //  // Stage,Machines // Paint,3 // Saw,2", f"{PLAIN} | parallel 2 3"),
        (f"{TIMES} //  // Stage,Paint,Saw // Machines,3,2", f"{PLAIN} | parallel 2 3"),
        (f"Stage,Machines // Saw,2 // Paint,3 //  // {TIMES}", f"{PLAIN} | parallel 4 3", "--parallel Saw=4"),
        ("Job,Stage,Time // A,Saw,10 // A,Paint,12 // B,Saw,7 // B,Paint,20 //  // Stage,No. of machines // Paint,3", "A B | Saw,Paint | 10 12 | parallel 1 3"),
        ("Job,Op 10 Saw,Op 20 Oven A,Op 20 Oven B // A,1,2,3", "A | Op 10 Saw,Stage 20 | 1 2-3 | parallel 1 2", '--parallel "Stage 20=2"'),
    ],
    "means and deviations": [
        *((wide("Job", f"Saw{mean}", f"Saw {share}", f"Paint{mean}", f"Paint {share}", cells=cells), "A | Saw,Paint | 6-14 10-30 | mean 10 20 sd 2 5") for mean, share, cells in [
            (" mean", "CV", "10,0.2,20,0.25"), ("", "CV %", "10,20,20,25"), (" mean", "sd (%)", "10,20,20,25"), (" mean", "sd", "10,20%,20,25%"), (" media", "coeficiente de variación", "10,0.2,20,0.25")]),
        ("Job,Saw mean,Saw CV,Paint mean,Paint CV // A,1 h,0.2,20 min,0.25", "A | Saw,Paint | 36-84 10-30 min | mean 60 20 sd 12 5"),
        ("Job,EAF mean,EAF sd,CV mean,CV sd // A,10,2,20,5", "A | EAF,CV | 6-14 10-30 | mean 10 20 sd 2 5"),
        *((content, "1 | Machine 1,Machine 2 | 6-14 10-30 | mean 10 20 sd 2 5") for content in ['{"mean": [[10, 20]], "std": [[2, 5]]}', '[{"job": 1, "mu": [10, 20], "sigma": [2, 5]}]']),
        *((wide("Job", f"Saw {mean}", f"Saw {sd}", f"Paint {mean}", f"Paint {sd}", cells="10,2,3,2"), "A | Saw,Paint | 6-14 0-7 | mean 10 3 sd 2 2")
          for mean, sd in [("mean", "sd"), ("avg", "std"), ("average", "std. dev."), ("", "stdev"), ("μ", "σ"), ("mu", "sigma"), ("(mean)", "(SD)"), ("expected", "standard deviation"),
                           ("media", "desviación estándar"), ("média", "desvio padrão"), ("moyenne", "écart-type"), ("Mittelwert", "Standardabweichung"), ("media", "deviazione standard"),
                           ("średnia", "odchylenie standardowe"), ("rata-rata", "simpangan baku"), ("均值", "标准差"), ("media", "desviación"), ("mean time", "time sd")]),
        (wide("job", "mean_1", "mean_2", "sd_1", "sd_2", cells="10,3,2,1"), "A | Machine 1,Machine 2 | 6-14 1-5 | mean 10 3 sd 2 1"),
        (wide("job", "M1_mean_min", "M1_std_min", "M2_mean_min", "M2_std_min", cells="10,2,3,1"), "A | M1,M2 | 6-14 1-5 min | mean 10 3 sd 2 1"),
        (wide("Job", "Saw mean", "Saw variance", "Paint", cells="10,4,3-5"), "A | Saw,Paint | 6-14 3-5 | mean 10 nan-nan sd 2 nan-nan"),
        (wide("Job", "Haas mean", "Haas sd", "Okuma mean", cells="10,2,3"), "A | Haas,Okuma | 6-14 3 | mean 10 nan-nan sd 2 nan-nan"),
        (wide("Job", "Saw", "SD", "Paint", "SD", cells="10,2,3,1"), "A | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1"),
        (wide("Job", "Saw (mean ± SD)", "Paint (mean ± SD)", cells="10 ± 2,3 ± 1"), "A | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1"),
        ("Job,Saw,,Paint, // ,Mean,SD,Mean,SD // A,10,2,3,1 // B,1,1,1,1", "A B | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1"),
        ("Job,Machine,Mean,Std dev // A,Saw,10,2 // A,Paint,3,1 // B,Saw,4,1 // B,Paint,5,1", "A B | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1"),
        ("Times are mean ± SD // Job,Saw,Paint // A,10 ± 2,3 ± 1", "A | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1"),
        ("Job;Säge Mittel (Std);Säge Std.Abw. (Std);Ofen (Std) // A;10;2;3", "A | Säge,Ofen | 6-14 3 h | mean 10 nan-nan sd 2 nan-nan"),
        ("Job,Saw,Paint,Lead time mean,Lead time sd // A,10,3,40,5", "A | Saw,Paint | 10 3"),
        (",A,B // Saw mean,10,4 // Saw sd,2,1 // Paint mean,3,5 // Paint sd,1,1", "A B | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1"),
        (wide("Job", "Saw", "x", "Paint", "y", cells="10,2,3,1"), "A | Saw,Paint | 6-14 1-5 | mean 10 3 sd 2 1", "--role x=sd --role y=sd"),
    ],
    "release times and weights": [
        *((f"job,{release},{weight},p1,p2 // A,0,2,10,12 // B,25,1,7,20", "A B | p1,p2 | 10 12 | release 0 25 | weight 2 1")
          for release, weight in [("r_j", "w_j"), ("rj", "wj"), ("R_j", "W_j"), ("r", "w"), ("r_i", "w_i"), ("$r_j$", "$w_j$"), ("r(j)", "w(j)"), ("Release date", "Weight"), ("ready_time", "job_weight"),
                                  ("Earliest start", "Importance"), ("Llegada", "Peso"), ("Data de liberação", "Ponderação"), ("Date de disponibilité", "Poids"), ("Freigabetermin", "Gewichtung"),
                                  ("Rilascio", "Peso"), ("Termin gotowości", "Waga"), ("Waktu kedatangan", "Bobot"), ("释放时间", "权重")]),
        ("Job,Saw,Paint,Release // A,1,2,2026-03-03 // B,1,2,2026-03-02 08:30 // C,1,2, // D,1,2,2026-02-01", "A B C D | Saw,Paint | 1 2 h | release 18 2.5 0 0", START),
        ("Tâche,M1,M2,ri,di // J1,10,15,9,109 // J2,6,8,0,69", "J1 J2 | M1,M2 | 10 15 | due 109 69 | release 9 0"),
        ("Jobs,1,2,3 // p1j,3,4,5 // p2j,5,1,2 // rj,0,2,4 // wj,1,2,3", "1 2 3 | p1j,p2j | 3 5 | release 0 2 4 | weight 1 2 3"),
        ("Job,Saw (min),Paint (min),Release (h) // A,1,2,1.5", "A | Saw,Paint | 1 2 min | release 90"),
        ("Job,Machine,Time,Release // A,Saw,1,4 // A,Paint,2, // B,Saw,1,6 // B,Paint,2,9", "A B | Saw,Paint | 1 2 | release 4 6"),
    ],
    "jobs and columns that only sound so": [
        ("Job,Saw,Paint,,Machine,Total // A,10,12,,Saw,32 // B,7,20,,Paint,38 // C,15,6", PLAIN),
        *((f'{{"{key}": [1, 2], "times": [[10, 12], [7, 20], [15, 6]]}}', NUMBERED) for key in ["machines", "machine_ids"]),
        ('{"times": [[10, 12], [7, 20], [15, 6]], "sequence": [1, 0, 2]}', NUMBERED),
        ("Rivi,Saw,Paint,Job // 1,10,12,A // 2,7,20,B // 3,15,6,C", PLAIN),
        ("Haas,Okuma,Mazak,Job // 12,20,7,A // 15,14,9,B // 9,25,11,C", "A B C | Haas,Okuma,Mazak | 12 20 7"),
        ("Job,Haas,Okuma // Release 1,1,2 // Release 2,3,4 // Release 3,5,9", "Release 1 Release 2 Release 3 | Haas,Okuma | 1 2"),
        ("Job,Saw,Paint // Ready meal,1,2 // Gate,3,4 // Delivery,5,9", "Ready meal Gate Delivery | Saw,Paint | 1 2"),
        ("Job,Order,Saw,Paint // 1,3,1,2 // 2,1,3,4 // 3,2,5,9", "1 2 3 | Saw,Paint | 1 2"),
        ("Job,Saw,Paint,Mean // A,1,5,3 // B,4,2,3", "A B | Saw,Paint | 1 5"),
        ("Job,Saw,Paint // Gate,9,20 // Machines,45,30 // Rail,11,16", "Gate Machines Rail | Saw,Paint | 9 20"),
        ("Job,Cut,Speed press,Oven // A,4,9,2", "A | Cut,Speed press,Oven | 4 9 2"),
        ("job,a,b,c,due // A,1,2,3,4 // B,5,9,7,8", "A B | a,b,c | 1 2 3 | due 4 8"),
        ("Auftrag,Freigabe,Sägen,Fräsen // A,5,10,12", "A | Sägen,Fräsen | 10 12 | release 5"),
        ("job,a,b,due // M1,1,2,4 // M2,5,9,8", "M1 M2 | a,b | 1 2 | due 4 8"),
        ("Lot,Pesée,Mélange,Conditionnement // Flange,4,9,2", "Flange | Pesée,Mélange,Conditionnement | 4 9 2"),
        ("Ordre,Débit (min),Usinage (min),Montage (min) // A,4,9,2", "A | Débit,Usinage,Montage | 4 9 2 min"),
        ("Lote,Pesponto,Foo // OP-4883,27,29 // OP-4890,8,14", "OP-4883 OP-4890 | Pesponto,Foo | 27 29"),
        ("Pièce,Grenaillage,Foo // OF7009,27,29 // OF7014,8,14", "OF7009 OF7014 | Grenaillage,Foo | 27 29"),
        ("Job,Saw (l),Saw (u),Paint (lb),Paint (ml),Paint (ub) // A,1,2,3,4,5", "A | Saw,Paint | 1-2 3-5 | likely 1.5 4"),
        ("Job,M1,M2 // J1,2,1 // J2,7,9 // J3,9,8 // J4,16,10", "J1 J2 J3 J4 | M1,M2 | 2 1"),
        ("Job,Drawing,Cut,Weld // A,4411,12,20", "A | Cut,Weld | 12 20"),
        ("job,mix_min,fill_bottles_min,pack_min // A,5,12,20", "A | mix,fill_bottles,pack | 5 12 20 min"),
        ("Job,Cut,Price,Weld // A,4,9,2", "A | Cut,Weld | 4 2"),
        ("Job,Cut,HR mill // A,4,9", "A | Cut,HR mill | 4 9"),
        *((f"job,{machines},release // A,10,12,{a} // B,7,20,{b} // C,15,6,{c}", f"A B C | {machines} | 10 12 | release {a} {b} {c}")
          for machines, a, b, c in [("Saw,Paint", 9, 0, 4), ("Saw,Paint", 2, 5, 30), ("m1,m2", 9, 3, 4)]),
        ("Job,Dev,Surface treatment,Art // A,4,9,2", "A | Dev,Surface treatment,Art | 4 9 2"),
    ],
    "measures": [
        (wide("Job", measure, "Saw", "Paint", cells="31,10,12"), "A | Saw,Paint | 10 12")
        for measure in ["Surface (m2)", "Area m2", "area_m2", "Volume (m3)", "Length (m)", "length_m", "Floor [m^2]", "Superficie (m2)", "Fläche (m2)", "Länge [m]",
                        "Powierzchnia m2", "Luas (m2)", "面积(m2)", "Weight (kg)", "Size (cm2)", "AREA_M2", "Sq ft", "Tank (l)", "Fill (ml)", "Load (lb)"]
    ],
    "measures beside unknown machines": [
        (wide("Job", measure, "Haas", "Okuma", cells="31,10,12"), "A | Haas,Okuma | 10 12") for measure in ["Power (kW)", "Pressure (bar)"]
    ],
    "comments and titles in text": [
        *((f"{headings} // 10{gap}12 // 7{gap}20 // 15{gap}6", "1 2 3 | M1,M2 | 10 12") for headings, gap in [("# M1,M2", ","), ("#M1 M2", " "), ("% M1 M2", " "), ("# M1\tM2", "\t")]),
        *((f"Job Saw Paint // {a} 10 12 // {b} 7 20", f"{a} {b} | Saw,Paint | 10 12") for a, b in [("#1", "#2"), ("#A12", "#B7")]),
        (f"{TIMES.replace(',', ' ')} // Due dates: // 40 30 70", DUE),
        ("3 2  # jobs machines // 10 12 // 7 20  # rush // 15 6", NUMBERED),
        ("Job Saw Paint\rA 10 12\rB 7 20\rC 15 6\rDue dates: 40 30 70", DUE),
        ("# M1 M2 // 1 10 12 // 2 7 20", "1 2 | M1,M2 | 10 12"),
        ("# Parts,Saw,Paint // 40,10,12 // 25,7,20", "40 25 | Saw,Paint | 10 12"),
        ("# p1 p2 due // 10 12 40 // 7 20 30", "1 2 | p1,p2 | 10 12 | due 40 30"),
        ("# times of the jobs on each machine // # as in N: A B C // M1: 10 7 15 // M2: 12 20 6", "1 2 3 | M1,M2 | 10 12"),
        *((f"{title} // {TIMES.replace(',', ' ')}", f"{PLAIN} h") for title in ["Times in hours", "# all times in hours"]),
        (f"# processing times in hours // {COUNTED}", f"{NUMBERED} h"),
        (f"% due dates: 40 30 70 // {COUNTED}", f"{NUMBERED} | due 40 30 70"),
        *((content, DUE) for content in [f"Due dates: 40, 30, 70 // {TIMES}", f"{TIMES} // Due dates: 40 30 70", f"Due,40,30,70 // {TIMES}"]),
        (f"# Machines per stage: 1, 3 // {TIMES}", f"{PLAIN} | parallel 1 3"),
        *((f"{line} // {TIMES}", PLAIN) for line in ["Machines: 1, 2", "Total weight: 1 200"]),
    ],
    "what a footnote or a sheet's name says": [
        *((f"{TIMES} //  // {note}", f"{PLAIN} h") for note in ["Note: all times are in hours", "All times in hours", "Zeiten in Stunden"]),
        (f"{TIMES} //  // Note: setup times are in hours", PLAIN),
        (workbook(**{"Pieces per hour": [["Job", "Qty", "Saw", "Paint"], ["A", 60, 30, 20]]}), "A | Saw,Paint | 2 3 h"),
        (workbook(Mean=ROWS, SD=[ROWS[0], ["C", 1, 1], ["A", 2, 3], ["B", 1, 1]]), "A B C | Saw,Paint | 6-14 6-18 | mean 10 12 sd 2 3"),
        (workbook(Times=ROWS, Due=[["Job", "B", "A", "C"], ["Due", 30, 40, 70]]), DUE),
    ],
    "JSON in parts": [
        ('{"stages": [{"name": "Saw", "machines": ["S1"]}, {"name": "Paint", "machines": ["P1", "P2"]}], "times": [[10, 12]]}', "1 | Saw,Paint | 10 12 | parallel 1 2"),
        *((f'{{"machines_per_stage": {counts}, "times": [[10, 12], [7, 20], [15, 6]]}}', f"{NUMBERED} | parallel 1 2") for counts in ["[1.0, 2.0]", '["1", "2"]']),
        *((f'{{"machines": ["Paint", "Saw"], {route}"jobs": [{{"id": "A", {times}}}]}}', "A | Saw,Paint | 10 12") for route, times in [("", '"Saw": 10, "Paint": 12'), ('"route": ["Saw", "Paint"], ', '"times": [12, 10]')]),
        *((f'{{{titles}["A", 10, 12]]}}', "A | Saw,Paint | 10 12") for titles in ['"values": [["Job", "Saw", "Paint"], ', '"headers": ["Job", "Saw", "Paint"], "rows": [']),
        ('{"stages": ["Saw", "Paint"], "jobs": [{"id": "A", "tags": ["rush", "oak"], "times": {"Paint": 12, "Saw": 10}}]}', "A | Saw,Paint | 10 12"),
        ('{"machines": [{"name": "Saw", "times": [10, 7, 15]}, {"name": "Paint", "times": [12, 20, 6]}], "jobs": ["A", "B", "C"]}', PLAIN),
        ('{"machines": [{"name": "Saw", "cost": 60}], "stages": [], "jobs": [{"id": "A", "Saw": 10, "Paint": 12}]}', "A | Saw,Paint | 10 12"),
        ('{"n": 3, "m": 2, "meta": {"unit": "h"}, "times": [[10, 7, 15], [12, 20, 6]]}', f"{NUMBERED} h"),
        ('{"columns": ["Saw", "Paint"], "index": ["A", "B", "C"], "data": [[10, 12], [7, 20], [15, 6]]}', PLAIN),
        ('{"J1": [[10, 11], [12, 14]], "J2": [[7, 9], [20, 25]]}', "J1 J2 | Machine 1,Machine 2 | 10-11 12-14"),
        ('{"times": {"min": [[10, 12]], "max": [[11, 14]]}}', "1 | Machine 1,Machine 2 | 10-11 12-14"),
        ('{"times": {"A": [10, 12], "B": [7, 20], "C": [15, 6]}, "machines": ["Saw", "Paint"], "due": {"C": 70, "A": 40, "B": 30}}', DUE),
        ('{"times": {"Saw": {"A": 10, "B": 7, "C": 15}, "Paint": {"A": 12, "B": 20, "C": 6}}, "due": [40, 30, 70]}', DUE),
        ('{"instance": {"p_ij": [[10, 7, 15], [12, 20, 6]]}, "limits": {"d_j": [40, 30, 70]}}', "1 2 3 | p_ij 1,p_ij 2 | 10 12 | due 40 30 70"),
        ('{"stages": [{"name": "Saw", "machines": 1}, {"name": "Paint", "machines": 3}], "jobs": [{"id": "A", "times": [10, 12]}]}', "A | Saw,Paint | 10 12 | parallel 1 3"),
        ('{"machines_per_stage": [1, 3], "jobs": [{"id": "A", "saw": 10, "paint": 12}]}', "A | saw,paint | 10 12 | parallel 1 3"),
        ('{"route": ["Saw", "Paint"], "jobs": [{"id": "A", "times": {"Paint": 12, "Saw": 10}}]}', "A | Saw,Paint | 10 12"),
        ('{"jobs": [{"id": "A", "due": 40}], "operations": [{"job": "A", "machine": "Saw", "time": 10}, {"job": "A", "machine": "Paint", "time": 12}]}', "A | Saw,Paint | 10 12 | due 40"),
        ('{"job": ["A"], "cut": [[1, 2]], "weld": [[4, 5]], "machines": ["cut", "weld"]}', "A | cut,weld | 1-2 4-5"),
        ('{"times": [[10, 12], [7, 20], [15, 6]], "energy": [[1, 4], [2, 3], [2, 5]], "upper_bound": 42}', NUMBERED),
    ],
    "operations in JSON": [
        ('[{"id": "A", "operations": [{"name": "Haas", "time": 10}, {"name": "Okuma", "time": 12}]}, {"id": "B", "operations": [{"name": "Haas", "time": 7}, {"name": "Okuma", "time": 20}]}]', "A B | Haas,Okuma | 10 12"),
        ('{"jobs_data": [[[1, 10], [0, 12]], [[1, 7], [0, 20]]]}', "1 2 | Machine 1,Machine 0 | 10 12"),
        ('[{"id": "A", "route": ["Saw", "Paint"], "times": [10, 12]}]', "A | Saw,Paint | 10 12"),
        ('[{"id": "A", "times": [[1, 5], [2, 9]]}]', "A | Machine 1,Machine 2 | 1-5 2-9"),
    ],
    "a unit of the plant": [("heat,unit,minutes // A,Melt,10 // A,Cast,12 // B,Melt,7 // B,Cast,20", "A B | Melt,Cast | 10 12 min")],
    "what a title says": [
        (f"Body shop schedule (hours) //  // {TIMES}", f"{PLAIN} h"),
        (f"Body shop schedule (2 days) //  // {TIMES}", PLAIN),
        ("Output in pieces per hour // Part,Qty,Press,Paint // A,240,120,80", "A | Press,Paint | 2 3 h"),
        ("Means // Job,Saw,Paint // A,10,12 // B,7,20 //  // Standard deviations // Job,Saw,Paint // B,1,3 // A,2,1", "A B | Saw,Paint | 6-14 10-14 | mean 10 12 sd 2 1"),
    ],
    "machines in series": [
        (wide("Job", *names.split(","), cells="1,2,3"), f"A | {names} | 1 2 3")
        for names in ["M1,M2,M3", "Machine 1,Machine 2,Machine 3", "Makine 1,Makine 2,Makine 3", "Saw 1,Drill 2,Paint 3", "Stage A,Stage B,Paint", "Coat 1,Sand,Coat 2", "Side A,Side B,Pack", "Saw (m1),Drill (m2),Paint (m3)"]
    ],
}
REFUSED = {
    "job shop": ['{"jobs": [[[0, 10], [1, 12]], [[1, 7], [0, 20]]]}', '{"times": [[10, 12], [7, 20]], "machines": [[0, 1], [1, 0]]}'],
    "no jobs, but changeovers": ['{"setup_times": [[[0, 4], [5, 0]], [[0, 1], [2, 0]]]}'],
    "counted for 3 stages": [f"{TIMES} // Machines per stage: 1 3 2"],
    "one machine only, in column B": ["j,p_j,w_j,d_j // 1,12,2,60 // 2,7,1,45 // 3,15,3,90"],
    'add --role "D=time': ["job,machine,quantity,rate // A,Saw,120,60 // A,Paint,120,30 // B,Saw,60,20 // B,Paint,60,60"],
    "for per cent, add %": ["Job,Saw mean,Saw CV,Paint mean,Paint CV // A,10,20,20,25"],
    "the time is missing$": ["2 // 3 // 0 // 401 // 26 45 68 // 1 // 392 // 22 99 6"],
    "pieces an hour": ["Pièce,Cadence presse,Cadence peinture // A,120,80"],
    "A rate needs a unit": [wide("Part", f"press{rate}", f"paint{rate}", cells="30,20") for rate in [" per shift", "_pcs_shift", " (pcs/week)", " capacity"]],
    "these are starts and ends": ["Job,M1 in,M1 out,M2 in,M2 out // A,0,10,10,22 // B,10,17,22,42 // C,17,32,42,48"],
    "If it is no machine, add --role D=ignore": ["Part,Saw (min),Paint (min),Output (pcs/h) // A,1,2,30"],
    "needs a quantity": ["Rates (pcs/h) // Part,Press,Paint // A,120,80", "Product,Filler (bpm),Labeller (bpm) // A,120,80",
                         wide("part", "press_pcs_hr", "paint_pcs_hr", cells="30,20"), wide("Teil", "Pressen Stk/h", "Lackieren Stk/h", cells="30,20")],
    "one machine only|no columns of times": [f"{headings} // Desk,10,2 // Stool,7,1 // Shelf,15,3" for headings in ["Task,Mean,Std dev", "Activity,Average,SD", "Operation,Mean,Variance", "Tarea,Media,Desviación", "Vorgang,Mittelwert,Standardabweichung", "工序,均值,标准差", "Process,Duration,Std dev"]],
    r"row 2, column B.* is a pair": [f"Job;Op 1;Op 2 // A;{pair};{pair} // B;{pair};{pair}" for pair in ["(1, 10)", "[1,10]", "(M1, 10)", "M1:10", "M1(10)", "10 (M1)", "1, 10", "('Saw', 10)", "7 / 40", "31/34", "10 (2)", "N(10, 2)"]],
    "--history.*boundshop backtest": [
        "Case ID,Activity,Start,Complete // 1,Saw,2026-03-02 06:00,2026-03-02 06:10 // 1,Paint,2026-03-02 06:10,2026-03-02 06:22",
        "Auftrag;Maschine;Beginn;Ende // 1;Säge;02.03.2026 06:00;02.03.2026 06:10 // 1;Ofen;02.03.2026 06:10;02.03.2026 06:22",
        "Pedido,Operación,Inicio,Fin // 1,Corte,06:00,06:10 // 1,Pintura,06:10,06:22 // 2,Corte,06:10,06:30 // 2,Pintura,06:30,06:42",
        "case,activity,lifecycle,timestamp // 1,Saw,start,2026-03-02T06:00:00Z // 1,Saw,complete,2026-03-02T06:10:00Z",
        "Job,Saw start,Saw end,Paint start,Paint end // A,2026-03-02 06:00,2026-03-02 06:10,2026-03-02 06:10,2026-03-02 06:22",
        "Työ,Kone,Alku,Loppu // A,Saha,2026-03-02 06:00,2026-03-02 06:10 // A,Uuni,2026-03-02 06:10,2026-03-02 06:22",
        "工单,工序,开始时间,结束时间 // 1,切割,2026/3/2 6:00,2026/3/2 6:10 // 1,喷漆,2026/3/2 6:10,2026/3/2 6:22",
        "Batch,Step,Actual start,Actual finish // 1,Mix,2026-03-02 06:00,2026-03-02 06:10 // 1,Cook,2026-03-02 06:10,2026-03-02 06:22",
        "OF,Poste,Début,Fin // 1,Scie,2026-03-02 06:00,2026-03-02 06:10 // 1,Four,2026-03-02 06:10,2026-03-02 06:20 // 2,Scie,2026-03-02 06:10,2026-03-02 06:30",
        "Activity,Case,Start,End // Saw,1,2026-03-02 06:00,2026-03-02 06:10 // Oven,1,2026-03-02 06:10,2026-03-02 06:22 // Saw,2,2026-03-02 06:10,2026-03-02 06:30",
        "job,machine,start,end // A,M1,0,3 // A,M2,3,7 // B,M1,3,5 // B,M2,7,8",
        "Date,Product,Saw,Paint // 2026-03-02,A,10,12 // 2026-03-03,A,11,14",
        "Job,Step,Start time,End time // A,Saw,3/2/2026 6:00 AM,3/2/2026 6:10 AM // A,Paint,3/2/2026 6:10 AM,3/2/2026 6:22 AM",
    ],
    "--changeovers": [
        ",Red,Blue // Red,0,10 // Blue,20,0", "von/nach;Rot;Blau // Blau;-;5 // Rot;7;-", "Job,J1,J2,J3 // J1,,4,5 // J2,6,,7 // J3,8,9,",
        "Setup,A,B // A,1,2 // B,3,4", "Job,1,2,3 // 1,0,4,5 // 2,6,0,7 // 3,8,9,0", ",to Red,to Blue // from Red,2,10 // from Blue,20,2",
        "Setup,P1,P2,P3 // Product 1,0,10,15 // Product 2,20,0,5 // Product 3,25,10,0", "Machine,From,Red,Blue // Saw,Red,0,10 // Saw,Blue,20,0 // Paint,Red,0,30 // Paint,Blue,25,0",
        ",A,B,C // Start,1,2,3 // A,0,3,4 // B,5,0,6 // C,7,8,0", "Product,Red,Blue,Time // Red,0,3,20 // Blue,5,0,30", "prev,next,minutes // A,B,3 // B,A,4 // A,C,5 // C,A,2",
        "No,Product,Red,Blue // 1,Red,0,40 // 2,Blue,23,0", ",from,1,2,3 // 0,1,-,41,60 // 1,2,24,-,56 // 2,3,41,49,-", "From/To,4711,4714 // 4711,,49 // 4714,48,", ",4711,4714 // 4711,0,49 // 4714,48,0",
        "stage,from,to,time // Saw,Red,Blue,5 // Saw,Blue,Red,7", "Changeover minutes // 从/到,红,蓝 // 红,0,10 // 蓝,20,0",
    ],
}
# A table, a part of its one warning, and what each piece of its advice gives.
ALTERNATIVES = ["A B | {0},Cast | 50-52 40 | parallel 2 1", "A B | {1},{2},Cast | 50 52 40"]
WARNED = [
    *((f"Job,{first},{second},Cast // A,50,52,40 // B,48,47,42", "may be alternatives", [way.format(stage, first, second) for way in ALTERNATIVES])
      for stage, first, second in [("EAF", "EAF-1", "EAF-2"), ("Oven", "Oven A", "Oven B"), ("Ofen", "Ofen I", "Ofen II"), ("Horno", "Horno #1", "Horno #2"), ("CNC", "CNC1", "CNC2"), ("电炉", "电炉1", "电炉2"), ("炉", "1号炉", "2号炉"), ("Saw", "Saw left", "Saw right")]),
    ("Job,Step,Machine,Time // A,1,Haas,50 // A,1,Okuma,52 // A,2,Cast,40 // B,1,Haas,48 // B,1,Okuma,47 // B,2,Cast,42", "may be alternatives", [way.format("Stage 1", "Haas", "Okuma") for way in ALTERNATIVES]),
    ((FIELD / "alternatives.csv").read_bytes(), "may be alternatives", ["h1 h2 h3 | EAF,CC-1 | 50-52 40 | parallel 2 1", "h1 h2 h3 | EAF-1,EAF-2,CC-1 | 50 52 40"]),
    ("Job,Machine,Time // A,EAF-1,50 // A,Cast,40 // B,EAF-2,47 // B,Cast,42", "may be alternatives", ["A B | EAF,Cast | 50 40 | parallel 2 1", "A B | EAF-1,EAF-2,Cast | 50 0 40"]),
    (f"{TIMES} //  // No,1,2,3 // Job,C,A,B // Due date,70,40,30", "row 6 is part of another table", [DUE]),
    ("Job,EAF-1,EAF-2 // A,50,52 // B,48,47", "without a second stage", ["A B | EAF-1,EAF-2 | 50 52"]),
    ("job,machine,time // A,Oven A,50 // A,Oven B,52 // B,Oven A,48 // B,Oven B,47", "without a second stage", ["A B | Oven A,Oven B | 50 52"]),
    ("Job,Line A,Line B,Cast // A,50,52,40 // B,48,47,42", "may be alternatives", [way.format("Line", "Line A", "Line B") for way in ALTERNATIVES]),
    ("Feature,Design,Code,Test // A,5,9,4 // B,8,12,6", "(Code) may be a machine", ["9 12 | Design,Test | 5 4", "A B | Design,Code,Test | 5 9 4", "A B | Design,Test | 5 4"]),
    ("Job,Design,Model,Test // A,5,9,4 // B,8,12,6", "(Model) may be a machine", ["A B | Design,Model,Test | 5 9 4", "A B | Design,Test | 5 4"]),
    ("Lot,Carding,Drawing,Spinning // A,5,9,4 // B,8,12,6", "(Drawing) may be a machine", ["A B | Carding,Drawing,Spinning | 5 9 4", "A B | Carding,Spinning | 5 4"]),
    ("Job,Turning,Z7,Milling // A,5,9,4 // B,8,12,6", "(Z7) is not a known name", ["A B | Turning,Z7,Milling | 5 9 4", "A B | Turning,Milling | 5 4"]),
    ("Job,Hose (m),Haas (min),Okuma (min) // A,100,10,12", "may be in metres", ["A | Hose,Haas,Okuma | 100 10 12 min", "A | Haas,Okuma | 10 12 min"]),
    ("Job,Age (d),Saw,Paint // A,3,10,12", "(Age (d)) may be a machine", [None, "A | Saw,Paint | 10 12"]),
    ("Job,Shelf life (d),Saw,Paint // A,3,10,12", "has a unit, unlike the machines", [None, "A | Saw,Paint | 10 12"]),
    ("Job,Saw mean,Saw tolerance,Paint // A,10,2,5", "may be a standard deviation", ["A | Saw,Paint | 6-14 5 | mean 10 nan-nan sd 2 nan-nan", "A | Saw mean,Paint | 10 5"]),
    ("Task,Duration,Uncertainty // A,10,2", "(Uncertainty) is not a known name", ["A | Machine 1,Uncertainty | 10 2", None]),
    (workbook(Times=ROWS, Orders=[["Job", "Qty"], ["A", 2], ["B", 3], ["C", 4]]), "gives quantities", [PLAIN, "A B C | Saw,Paint | 20 24"]),
    (workbook(Times=ROWS, Orders=[["Job", "Due"], ["A", 40], ["B", 30], ["E", 70]]), "some jobs have no row there", []),
    (workbook(Times=ROWS, Invoices=[["No", "Due"], [1, 40], [2, 30], [3, 70]]), "does not list them by their names", [PLAIN]),
    (f"{TIMES} // Machines,2", "named unlike a job", [None, PLAIN]),
    ("Job,Saw,Paint,,Job,Drill // A,10,12,,X,50 // B,7,20,,Y,70 // C,15,6,,Z,11", "stands in another table", [PLAIN]),
    ("job,stage1,stage2 // m,2,3 // 1,10,12 // 2,7,20 // 3,9,9", "(m) may count", [None, "1 2 3 | stage1,stage2 | 10 12 | parallel 2 3", "1 2 3 | stage1,stage2 | 10 12"]),
    (f"{TIMES} // Hourly rate,50,80", "named unlike a job", ["A B C Hourly rate | Saw,Paint | 10 12", PLAIN]),
    ("Job,Machine,Time,Weight // A,Saw,1,2 // A,Paint,2,3 // B,Saw,1,4 // B,Paint,2,", "differs within a job", ["A B | Saw,Paint | 1 2 | weight 3 4", "A B | Saw,Paint | 1 2"]),
    ("Job,Machine,Time,Family // A,Saw,1,oak // A,Paint,2,red // B,Saw,1,ash // B,Paint,2,", "differs within a job", ["A B | Saw,Paint | 1 2"] * 2),
    ("Job,Coat 1,Sand,Coat 2 // A,1,2,3 // B,4,5,-", "may be alternatives", [None, "A B | Coat 1,Sand,Coat 2 | 1 2 3"]),
    ("Job,Build,Test,Release // A,10,12,31 // B,7,20,18", "(Release) may be a machine", ["A B | Build,Test | 10 12 | release 31 18", "A B | Build,Test,Release | 10 12 31", "A B | Build,Test | 10 12"]),
    ("Job,Surface,Haas,Okuma // A,10,12,31", "(Surface) is not a known name", ["A | Surface,Haas,Okuma | 10 12 31", "A | Haas,Okuma | 12 31"]),
    ("Job,Cut,Mean,Pack // A,7,25,18", "(Mean) may be a machine", ["A | Cut,Mean,Pack | 7 25 18", "A | Cut,Pack | 7 18"]),
    ("Job,Saw,Sigma mixer,Pack // A,7,25,18", "a spread", ["A | Saw,Sigma mixer,Pack | 7 25 18", "A | Saw,Pack | 7 18"]),
    ("Job,Haas,Okuma,Foo // A,10,12,61 // B,7,20,48 // C,15,6,90 // D,9,14,55", "numbers unlike the machines'", ["A B C D | Haas,Okuma,Foo | 10 12 61", "A B C D | Haas,Okuma | 10 12"]),
    ("Job,Saw,Paint // Machines,10,31 // A,7,20 // B,15,6", "(Machines) may count", ["Machines A B | Saw,Paint | 10 31", "A B | Saw,Paint | 7 20 | parallel 10 31", "A B | Saw,Paint | 7 20"]),
    ("Job,Saw,Paint // A,10,12 // B,17,20 // C,15,6 // m_i,1,3", "(m_i) may count", ["A B C m_i | Saw,Paint | 10 12", f"{PLAIN} | parallel 1 3", PLAIN]),
    (f"{TIMES} //  // Machine,Cost // Saw,50 // Paint,70", "part of another table", [PLAIN]),
    (f"{TIMES} //  // Job,Drill,Pack // A,1,2 // B,3,4 // C,5,6", "part of another table", [PLAIN]),
    (f"{COUNTED} // SSD // 0 1 2 // 1 0 2 // 2 1 0", "part of another table", [NUMBERED]),
    ("Job,Saw,Paint // Capacity,1,3 // A,10,12 // B,7,20 // C,15,6", "may count the machines", [f"{PLAIN} | parallel 1 3", "Capacity A B C | Saw,Paint | 1 3", PLAIN]),
    ("Job,Saw,Paint // Number of ovens,1,3 // A,10,12 // B,7,20 // C,15,6", "may count the machines", [f"{PLAIN} | parallel 1 3", None, PLAIN]),
    (workbook(Times=[["Job", "Saw", "Paint"], ["A", 10, 12]], More=[["Job", "Due"], ["X", 40], ["Y", 5]]), "sheet 'More' may say more of the jobs", ["A | Saw,Paint | 10 12"]),
    *((f"Job,Saw {mean},Saw {sd},Paint // A,10,2,5", "may be a standard deviation", ["A | Saw,Paint | 6-14 5 | mean 10 nan-nan sd 2 nan-nan", None])
      for mean, sd in [("media", "DE"), ("media", "DT"), ("mean", "s"), ("mean", "range")]),
    ("Job,Saw MW,Saw Stabw,Paint // A,10,2,5", "may be a standard deviation", ["A | Saw,Paint | 6-14 5 | mean 10 nan-nan sd 2 nan-nan", "A | Saw MW,Paint | 10 5"]),
    ("Job,Saw,Drill,Average,Std dev // A,10,8,9,1.4", "(Std dev) is a wait or a spread", ["A | Saw,Drill | 10 8"]),
    ("Job,Saw mean,Saw sd,Paint,Total mean,Total sd // A,10,2,5,15,2", "(Total sd) is a wait or a spread", ["A | Saw,Paint | 6-14 5 | mean 10 nan-nan sd 2 nan-nan"]),
    ("Part,Qty,Length (m),Print (m/min),Cut (m/min) // A,5,1000,200,100", "may count something else", ["A | Print,Cut | 0.025 0.05 min", "A | Print,Cut | 5 10 min"]),
    ("Job,Stage 1,,Stage 2, // ,M1,M2,M3,M4 // A,50,52,40,41 // B,48,47,42,44", "may be alternatives", ["A B | Stage 1,Stage 2 | 50-52 40-41 | parallel 2 2", "A B | M1,M2,M3,M4 | 50 52 40 41"]),
    ("Job,Oven,Oven 2,Cast // A,50,52,40 // B,48,47,42", "may be alternatives", [way.format("Oven", "Oven", "Oven 2") for way in ALTERNATIVES]),
    ("Job,Saw,Paint,m2 // A,10,12,4", "may be an area", ["A | Saw,Paint,m2 | 10 12 4", "A | Saw,Paint | 10 12"]),
    (f"{TIMES} // Due dates: A=40 B=30 C=70", "has no times", [PLAIN]),
    (f"{TIMES} //  // Job,Due // 3,70 // 1,40 // 2,30", "part of another table", [PLAIN]),
    *((f"{TIMES} // {label},400,600", "named unlike a job", [f"A B C {label} | Saw,Paint | 10 12", PLAIN]) for label in ["MTBF", "Machine ID", "C sd"]),
    ('{"jobs": [{"job": "A", "saw": 1, "paint": 2}], "machines_per_stage": 2}', "were not read: machines_per_stage", []),
    (f"{TIMES} //  // Job,Due // a,40 // B,30 // C,70 // Z,5", "of no job in the table", [DUE]),
    (f"{TIMES} //  // Setup times // Job,Saw,Paint // A,1,2 // B,3,1 // C,2,2", "part of another table", [PLAIN]),
    (f"{TIMES} //  // İş,Teslim // A,40 // B,30 // C,70", "part of another table", [PLAIN]),
    ("Job,Saw,Paint // 1,10,12 // 2,7,20 // 3,15,6 //  // 40,30,70", "stands apart", ["1 2 3 40 | Saw,Paint | 10 12", "1 2 3 | Saw,Paint | 10 12"]),
    ("Job,Saw mean,Saw variance %,Paint // A,10,20,12", "a spread", ["A | Saw mean,Paint | 10 12"]),
    ("Job,Saw,Paint,,From/To,A,B,C // A,10,12,,A,0,5,8 // B,7,20,,B,6,0,3 // C,15,6,,C,9,4,0", "--changeovers", [PLAIN]),
    ("Stage,1,1,2 // Job,M1,M2,Cast // A,50,52,40 // B,48,47,42", "may be alternatives", [way.format("Stage 1", "M1", "M2") for way in ALTERNATIVES]),
    (f"{TIMES} // Due dates: 40 30", "part of another table", [PLAIN]),
    (f"{TIMES} // # D,4,9", "as a comment does", ["A B C # D | Saw,Paint | 10 12", PLAIN]),
    ("10,12,9,A // 7,20,4,B // 15,6,8,C", "has no headings", ["A B C | Machine 1,Machine 2,Machine 3 | 10 12 9", None, None]),
    ("Job,Saw,Paint,,Machine,Available // A,10,12,,Saw,1 // B,7,20,,Paint,3 // C,15,6", "starts another table", [PLAIN]),
    (f"{TIMES} // CV,0.1,0.2", "named unlike a job", ["A B C CV | Saw,Paint | 10 12", PLAIN]),
    ("Job,Saw,Paint,Foo mean %,Foo sd % // A,10,12,95,1", "a spread", ["A | Saw,Paint | 10 12"]),
    ("Job,Saw P50,Saw P90,Oven P50,Oven P90 // A,10,14,20,29", "minimum and maximum", ["A | Saw,Oven | 10-14 20-29", None]),
    ('{"Desk": [[10, 12], [7, 9]], "Stool": [[3, 4], [5, 6]]}', "each key was read as a machine", []),
    ('{"times": [[10, 12], [7, 20]], "machine_speeds": [2, 1]}', "were not read: machine_speeds", []),
    ('{"times": [[10, 12], [7, 20]], "setup_times": [[0, 4], [5, 0]]}', "were not read: setup_times", []),
    ("Job,Bredd (m),Saw,Paint // A,3,10,12", "may be in metres", [None, "A | Saw,Paint | 10 12"]),
    ("Job,Saw,Paint,Due // A,1:30:00,0:45:00,8", "has no unit", ["A | Saw,Paint | 90 45 min | due 8", "A | Saw,Paint | 90 45 min | due 480", "A | Saw,Paint | 90 45 min"]),
    ("Job,Stage,Start,End,Minutes // A,Saw,2026-03-02 06:00,2026-03-02 06:10,10 // A,Paint,2026-03-02 06:10,2026-03-02 06:22,12", "--history", ["A | Saw,Paint | 10 12 min"]),
]
# fmt: on


def cases(kinds):
    return [
        pytest.param(kind, case, id=f"{kind} {i}") for kind in kinds for i, case in enumerate(kinds[kind])
    ]


@pytest.mark.parametrize(("kind", "case"), cases(CLEAN))
def test_it_is_read_without_a_warning(kind, case):
    content, wanted, *flags = case
    jobs = read(content, *flags)
    assert (brief(jobs), jobs.warnings) == (wanted, ())


@pytest.mark.parametrize(("cause", "content"), cases(REFUSED))
def test_a_refusal_names_its_cause(cause, content):
    with pytest.raises(InputError, match=re.compile(cause)):
        read(content)


@pytest.mark.parametrize(("content", "finding", "outcomes"), WARNED, ids=[case[1] for case in WARNED])
def test_each_piece_of_advice_leads_to_its_reading(content, finding, outcomes):
    _, record = examined(content)
    (question,) = record.questions
    assert finding in question.finding
    for change, wanted in zip(question.advice.values(), outcomes, strict=True):
        if wanted:
            for jobs in (read(content, **change), read(content, flags(change))):
                assert (brief(jobs), jobs.warnings) == (wanted, ())


@pytest.mark.parametrize(("rate", "unit"), [(" output", "h"), ("_bottles_hr", "h"), ("_bottles_min", "min")])
def test_what_may_be_a_rate_is_asked_about(rate, unit):
    content = wide("Part", "Qty", f"Press{rate}", f"Paint{rate}", cells="100,10,20")
    answers = [question.advice[f"it is in pcs/{unit}"] for question in examined(content)[1].questions[:2]]
    jobs = read(content, **together(*answers))
    assert (jobs.upper.tolist(), jobs.unit, jobs.warnings) == ([[10, 5]], unit, ())


@pytest.mark.parametrize("source", LAYOUTS)
def test_a_public_layout_is_read_rightly_or_refused(source):
    content, wanted = LAYOUTS[source]
    jobs, _ = examined(content)
    assert (jobs and brief(jobs)) == (None if source in NOT_READ else wanted)
