<routes>
    <routeDistribution id="routes">
        <route id="to_exit" edges="entry exit" probability="0.75" />
        <route id="to_ramp" edges="entry ramp" probability="0.25" />
    </routeDistribution>
    <flow id="car" route="routes" begin="0" end="3600.0" period="4.0" departLane="free" departSpeed="avg" />
</routes>
