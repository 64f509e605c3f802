<routes>
    <routeDistribution id="routes">
        <route id="to_left" edges="entry left" probability="0.5" />
        <route id="to_right" edges="entry right" probability="0.5" />
    </routeDistribution>
    <flow id="car" route="routes" begin="0" end="3600.0" period="4.0" departLane="free" departSpeed="avg" />
</routes>
