<routes>
    <vTypeDistribution id="mix">
        <vType id="car" probability="0.9"/>
        <vType id="truck" vClass="truck" length="12" maxSpeed="25" probability="0.1"/>
    </vTypeDistribution>

    <route id="through" edges="approach west_exit west_bridge west_entry three_lanes two_lanes east_exit east_bridge east_entry departure"/>
    <route id="to_west" edges="approach west_exit west_off"/>
    <route id="to_east" edges="approach west_exit west_bridge west_entry three_lanes two_lanes east_exit east_off"/>
    <route id="from_west" edges="west_on west_entry three_lanes two_lanes east_exit east_bridge east_entry departure"/>
    <route id="from_east" edges="east_queue east_on east_entry departure"/>

    <flow id="early_through" type="mix" route="through" begin="0" end="600" vehsPerHour="1700" departLane="free" departSpeed="avg"/>
    <flow id="early_to_west" type="mix" route="to_west" begin="0" end="600" vehsPerHour="300" departLane="free" departSpeed="avg"/>
    <flow id="early_to_east" type="mix" route="to_east" begin="0" end="600" vehsPerHour="250" departLane="free" departSpeed="avg"/>
    <flow id="early_from_west" type="mix" route="from_west" begin="0" end="600" vehsPerHour="350" departLane="best" departSpeed="avg"/>
    <flow id="early_from_east" type="mix" route="from_east" begin="0" end="600" vehsPerHour="400" departLane="best" departSpeed="avg"/>

    <flow id="peak_through" type="mix" route="through" begin="600" end="1800" vehsPerHour="3000" departLane="free" departSpeed="avg"/>
    <flow id="peak_to_west" type="mix" route="to_west" begin="600" end="1800" vehsPerHour="400" departLane="free" departSpeed="avg"/>
    <flow id="peak_to_east" type="mix" route="to_east" begin="600" end="1800" vehsPerHour="350" departLane="free" departSpeed="avg"/>
    <flow id="peak_from_west" type="mix" route="from_west" begin="600" end="1800" vehsPerHour="650" departLane="best" departSpeed="avg"/>
    <flow id="peak_from_east" type="mix" route="from_east" begin="600" end="1800" vehsPerHour="900" departLane="best" departSpeed="avg"/>

    <flow id="late_through" type="mix" route="through" begin="1800" end="3000" vehsPerHour="1400" departLane="free" departSpeed="avg"/>
    <flow id="late_to_west" type="mix" route="to_west" begin="1800" end="3000" vehsPerHour="250" departLane="free" departSpeed="avg"/>
    <flow id="late_to_east" type="mix" route="to_east" begin="1800" end="3000" vehsPerHour="200" departLane="free" departSpeed="avg"/>
    <flow id="late_from_west" type="mix" route="from_west" begin="1800" end="3000" vehsPerHour="300" departLane="best" departSpeed="avg"/>
    <flow id="late_from_east" type="mix" route="from_east" begin="1800" end="3000" vehsPerHour="350" departLane="best" departSpeed="avg"/>
</routes>
