<routes>
    <vType id="car"/>
    <vType id="bus" vClass="bus"/>

    <route id="west_east" edges="WA1 WA1_turn A1B1 A1B1_turn B1C1 B1C1_turn C1Rw RwRs RsRe ReE"/>
    <route id="east_west" edges="ERe ReRn RnRw RwC1 RwC1_turn C1B1 C1B1_turn B1A1 B1A1_turn A1W"/>
    <route id="west_north" edges="WA1 WA1_turn A1B1 A1B1_turn B1C1 B1C1_turn C1C2 C2N"/>
    <route id="west_south" edges="WA1 WA1_turn A1B1 A1B1_turn B1B0 B0S"/>
    <route id="east_south" edges="ERe ReRn RnRw RwC1 RwC1_turn C1B1 C1B1_turn B1B0 B0S"/>
    <route id="east_north" edges="ERe ReRn RnRw RwC1 RwC1_turn C1C2 C2N"/>
    <route id="south_north" edges="SB0 B0B1 B1C1 B1C1_turn C1C2 C2N"/>
    <route id="north_south" edges="NC2 C2C1 C1B1 C1B1_turn B1B0 B0S"/>
    <route id="south_west" edges="SB0 B0B1 B1A1 B1A1_turn A1W"/>
    <route id="south_east" edges="SB0 B0B1 B1C1 B1C1_turn C1Rw RwRs RsRe ReE"/>
    <route id="north_west" edges="NC2 C2C1 C1B1 C1B1_turn B1A1 B1A1_turn A1W"/>
    <route id="north_east" edges="NC2 C2C1 C1Rw RwRs RsRe ReE"/>
    <route id="mill_park" edges="A0B0 B0B1 B1C1 B1C1_turn C1Rw RwRs RsRe ReRn RnD2"/>
    <route id="park_mill" edges="D2Rn RnRw RwC1 RwC1_turn C1B1 C1B1_turn B1A1 B1A1_turn A1A0"/>
    <route id="school_station" edges="A2A1 A1B1 A1B1_turn B1C1 B1C1_turn C1C0 C0D0"/>
    <route id="station_school" edges="D0Rs RsRe ReRn RnRw RwC1 RwC1_turn C1B1 C1B1_turn B1B2 B2A2"/>
    <route id="south_school" edges="SB0 B0B1 B1B2 B2A2"/>
    <route id="station_park" edges="D0Rs RsRe ReRn RnD2"/>

    <flow id="west_east" type="car" route="west_east" begin="0" end="3600" period="exp(0.072)" departLane="best" departSpeed="max"/>
    <flow id="east_west" type="car" route="east_west" begin="0" end="3600" period="exp(0.067)" departLane="best" departSpeed="max"/>
    <flow id="west_north" type="car" route="west_north" begin="0" end="3600" period="exp(0.019)" departLane="best" departSpeed="max"/>
    <flow id="west_south" type="car" route="west_south" begin="0" end="3600" period="exp(0.017)" departLane="best" departSpeed="max"/>
    <flow id="east_south" type="car" route="east_south" begin="0" end="3600" period="exp(0.019)" departLane="best" departSpeed="max"/>
    <flow id="east_north" type="car" route="east_north" begin="0" end="3600" period="exp(0.014)" departLane="best" departSpeed="max"/>
    <flow id="south_north" type="car" route="south_north" begin="0" end="3600" period="exp(0.025)" departLane="best" departSpeed="max"/>
    <flow id="north_south" type="car" route="north_south" begin="0" end="3600" period="exp(0.025)" departLane="best" departSpeed="max"/>
    <flow id="south_west" type="car" route="south_west" begin="0" end="3600" period="exp(0.019)" departLane="best" departSpeed="max"/>
    <flow id="south_east" type="car" route="south_east" begin="0" end="3600" period="exp(0.017)" departLane="best" departSpeed="max"/>
    <flow id="north_west" type="car" route="north_west" begin="0" end="3600" period="exp(0.014)" departLane="best" departSpeed="max"/>
    <flow id="north_east" type="car" route="north_east" begin="0" end="3600" period="exp(0.017)" departLane="best" departSpeed="max"/>
    <flow id="mill_park" type="car" route="mill_park" begin="0" end="3600" period="exp(0.011)" departLane="best" departSpeed="max"/>
    <flow id="park_mill" type="car" route="park_mill" begin="0" end="3600" period="exp(0.014)" departLane="best" departSpeed="max"/>
    <flow id="school_station" type="car" route="school_station" begin="0" end="3600" period="exp(0.011)" departLane="best" departSpeed="max"/>
    <flow id="station_school" type="car" route="station_school" begin="0" end="3600" period="exp(0.011)" departLane="best" departSpeed="max"/>
    <flow id="south_school" type="car" route="south_school" begin="0" end="3600" period="exp(0.011)" departLane="best" departSpeed="max"/>
    <flow id="station_park" type="car" route="station_park" begin="0" end="3600" period="exp(0.014)" departLane="best" departSpeed="max"/>

    <flow id="bus_eastbound" type="bus" route="west_east" line="1" begin="0" end="3600" period="600" departSpeed="max">
        <stop busStop="west_eastbound" duration="20"/>
        <stop busStop="market_eastbound" duration="20"/>
        <stop busStop="east_eastbound" duration="20"/>
    </flow>
    <flow id="bus_westbound" type="bus" route="east_west" line="1" begin="0" end="3600" period="600" departSpeed="max">
        <stop busStop="east_westbound" duration="20"/>
        <stop busStop="market_westbound" duration="20"/>
        <stop busStop="west_westbound" duration="20"/>
    </flow>
</routes>
