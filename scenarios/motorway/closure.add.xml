<additional>
    <!-- A breakdown blocks one of the two lanes on the eastern bridge for five minutes of the peak. -->
    <rerouter id="breakdown" edges="east_bridge">
        <interval begin="900" end="1200">
            <closingLaneReroute id="east_bridge_0" disallow="all"/>
        </interval>
    </rerouter>
</additional>
